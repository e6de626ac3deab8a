package org.krabc.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.Uncertainty;
import org.krabc.space.Theta;

/**
 * The posterior under the stated prior, with nothing to tune. {@link Estimate#draws} holds the draws; the estimate is
 * their median, and each interval their central 95%. Immutable.
 */
public final class Posterior implements Estimator {
    /** How many draws there are by default. The estimate and the intervals never rest on fewer. */
    public static final int DEFAULT_DRAWS = 10_000;

    private final int draws;

    private Posterior(int draws) {
        this.draws = draws;
    }

    /** The method, giving {@value #DEFAULT_DRAWS} draws. */
    public static Posterior withDefaults() {
        return new Posterior(DEFAULT_DRAWS);
    }

    /** The method, giving this many draws. It makes the same simulations for any number. */
    public Posterior withDraws(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of draws is " + count + "; give at least 1");
        }
        return new Posterior(count);
    }

    @Override
    public boolean heedsInputs() {
        return true;
    }

    @Override
    public boolean startsFromSimulations() {
        return true;
    }

    @Override
    public boolean givesUncertainty() {
        return true;
    }

    @Override
    public boolean weighsChoices() {
        return true;
    }

    @Override
    public Estimate estimate(Task task) {
        Rounds rounds = new Rounds(task);
        Optional<Estimate> ofCurve = rounds.open() ? CurvePosterior.of(task, draws) : Optional.empty();
        if (ofCurve.isPresent()) {
            return ofCurve.get();
        }
        Likelihood likelihood = rounds.run();
        Particles particles = likelihood.draw(1, DEFAULT_DRAWS, task.random());
        List<Theta> all = new ArrayList<>(particles.thetas());
        List<Theta> modes = Modes.of(particles, task.random());
        while (all.size() < draws) {
            all.addAll(likelihood.draw(1, DEFAULT_DRAWS, task.random()).thetas());
        }
        Particles given = new Particles(rounds.bijector(), all.subList(0, Math.max(draws, DEFAULT_DRAWS)));
        return task.conclude(given.median())
                .withIntervals(given.intervals())
                .withModes(modes.size() > 1 ? modes : List.of())
                .withDraws(all.subList(0, draws))
                .withUncertainty(Uncertainty.of(given.thetas()))
                .withCaveats(new PosteriorDiagnosis(task, rounds, likelihood, particles).caveats(modes.size()));
    }
}
