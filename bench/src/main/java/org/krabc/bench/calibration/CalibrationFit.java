package org.krabc.bench.calibration;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.bench.sbibm.C2st;
import org.krabc.bench.testbed.KnownProblem;
import org.krabc.bench.testbed.TestModel;
import org.krabc.posterior.Posterior;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/** One posterior of a test model, on data from values that were drawn from its prior. */
record CalibrationFit(TestModel model, int rows, int budget, long seed) implements Serializable {
    /** Beyond this, the exact posterior would cost more than the fit that it checks. */
    static final int MOST_EXACT_ROWS = 50;

    private static final int COMPARED_DRAWS = 5000;

    /**
     * How a posterior fared.
     *
     * @param ranks for each parameter, the share of the draws that lie below its true value
     * @param c2st against the exact posterior; NaN for long data
     */
    record Result(double[] ranks, double c2st, List<String> warnings) implements Serializable {}

    Result run() {
        UniformRandomProvider random = Seeds.generator(Seeds.derive(seed, "problem"));
        KnownProblem known = KnownProblem.draw(model, rows, random);
        Estimate estimate = Posterior.withDefaults().estimate(known.problem(), budget, seed);
        double[][] draws = estimate.draws().stream().map(Theta::values).toArray(double[][]::new);
        double[] truth = known.truth().values();
        double[] ranks = IntStream.range(0, truth.length)
                .mapToDouble(j ->
                        Arrays.stream(draws).filter(draw -> draw[j] < truth[j]).count() / (double) draws.length)
                .toArray();
        // Few rows rightly leave a parameter to its prior.
        List<String> warnings = estimate.caveats().stream()
                .filter(caveat -> caveat.kind() != Caveat.Kind.UNDETERMINED)
                .map(Caveat::text)
                .toList();
        if (rows > MOST_EXACT_ROWS) {
            return new Result(ranks, Double.NaN, warnings);
        }
        double[][] exact =
                new ExactPosterior(known.problem().space(), known.logLikelihood(), random).draw(COMPARED_DRAWS);
        return new Result(ranks, C2st.published(1).score(exact, Arrays.copyOf(draws, COMPARED_DRAWS), seed), warnings);
    }
}
