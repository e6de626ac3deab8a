package org.krabc.posterior;

/** How much computing a surrogate deserves. */
enum TrainingBudget {
    /** It only has to say where to simulate next. */
    GUIDE(2500, 0, 0, 1200),

    /** It gives the answer. */
    FINAL(20_000, 0.4, 0.2, 20_000);

    private final int mostSimulations;
    private final double slack;
    private final double tie;
    private final int networkSteps;

    TrainingBudget(int mostSimulations, double slack, double tie, int networkSteps) {
        this.tie = tie;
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

    /** How many nats a plainer view may lag by and still win, since it follows the model more closely where that misfits. */
    double tie() {
        return tie;
    }

    int networkSteps() {
        return networkSteps;
    }
}
