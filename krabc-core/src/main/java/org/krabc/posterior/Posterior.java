package org.krabc.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.diagnose.Diagnosis;
import org.krabc.internal.diagnose.Evidence;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Opening;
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
    public boolean checksItsFit() {
        return true;
    }

    @Override
    public Estimate estimate(Task task) {
        Archive archive = new Archive(task);
        int fewest = Tempering.fewest(task.space());
        if (archive.succeeded().size() + archive.remaining() < fewest) {
            throw new IllegalArgumentException("a posterior of " + task.space().dimension() + " numbers needs at least "
                    + fewest + " simulations, and a good one hundreds; raise the budget");
        }
        Optional<Estimate> ofCurve = mayBeCurve(task) && Opening.run(archive).areIdentical()
                ? CurvePosterior.of(archive, draws)
                : Optional.empty();
        return ofCurve.orElseGet(() -> withNoise(archive));
    }

    private static boolean mayBeCurve(Task task) {
        Data observed = task.observed();
        return Cells.havePlaces(observed)
                && (observed.rows() > 1 || observed.hasMeasurements())
                && !observed.rowsVary()
                && task.space().parameters().stream()
                        .allMatch(each -> each.choices().isEmpty());
    }

    private Estimate withNoise(Archive archive) {
        UniformRandomProvider random = archive.task().random();
        Tempering tempering = new Tempering(archive);
        Tempering.State last = tempering.run();
        Likelihood likelihood = tempering.finalLikelihood(last);
        Particles particles = likelihood.draw(1, DEFAULT_DRAWS, random);
        List<Theta> modes = Clusters.of(particles, random);
        Evidence evidence = new SurrogateEvidence(archive, last, likelihood, particles).gather();
        List<Theta> all = new ArrayList<>(particles.thetas());
        while (all.size() < draws) {
            all.addAll(likelihood.draw(1, DEFAULT_DRAWS, random).thetas());
        }
        Particles given = new Particles(particles.bijector(), all.subList(0, Math.max(draws, DEFAULT_DRAWS)));
        return Diagnosis.of(archive, given.estimate(archive.task(), modes, draws), evidence);
    }
}
