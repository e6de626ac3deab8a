package org.krabc.posterior;

/** How much computing a surrogate deserves. */
enum TrainingBudget {
    /** It only has to say where to simulate next. */
    GUIDE(2500, 0, 1200),

    /** It gives the answer. */
    FINAL(20_000, 0.4, 20_000);

    private final int mostSimulations;
    private final double slack;

    private final int networkSteps;

    TrainingBudget(int mostSimulations, double slack, int networkSteps) {

        this.mostSimulations = mostSimulations;
        this.slack = slack;
        this.networkSteps = networkSteps;
    }

    /** How many simulations it learns from, at most. */
    int mostSimulations() {
        return mostSimulations;
    }

    /** How many nats a view may lag by under the cheap families, and still get to try the costly ones. */
    double slack() {
        return slack;
    }

    int networkSteps() {
        return networkSteps;
    }
}
