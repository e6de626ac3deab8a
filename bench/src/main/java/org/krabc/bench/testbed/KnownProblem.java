package org.krabc.bench.testbed;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * A test model under a proper prior, with true values drawn from that prior and data simulated from them. Over many
 * such problems, the rank of the truth among draws from a correct posterior is uniform.
 *
 * @param logLikelihood of the data, up to a constant
 */
public record KnownProblem(Problem problem, Theta truth, ToDoubleFunction<Theta> logLikelihood) {
    /** The models of which any number of first rows are a data set too: plain samples, and Markov series. */
    public static final List<TestModel> MODELS = List.of(
            TestModel.GAMMA,
            TestModel.STUDENT,
            TestModel.PEAKS,
            TestModel.COUNTS,
            TestModel.PAIRS,
            TestModel.AR,
            TestModel.ARCH);

    /** The rows that those models give. */
    public static final int MOST_ROWS = 500;

    /** A random problem whose data have this many rows. */
    public static KnownProblem draw(TestModel model, int rows, UniformRandomProvider random) {
        Law law = model.law();
        ParameterSpace space = ParameterSpace.of(law.unknowns().stream()
                .map(unknown -> Parameter.of(unknown.name(), prior(unknown)))
                .toList());
        Simulator simulator =
                (theta, noise) -> law.simulate(theta.values(), noise).select(row -> row < rows);
        Theta truth = space.draw(random);
        Data data = simulator.simulate(truth, random);
        return new KnownProblem(
                new Problem(space, simulator, data), truth, theta -> law.logLikelihood(theta.values(), data));
    }

    private static Prior prior(Unknown unknown) {
        return switch (unknown.role()) {
            case LOCATION -> Prior.normal(unknown.truth(), 3);
            case SCALE -> Prior.logNormal(Math.log(unknown.truth()), 0.7);
            case SHAPE -> Prior.logNormal(Math.log(2 * unknown.truth()), 0.7);
            case FRACTION -> Prior.uniform(0, 0.9);
            case CORRELATION -> Prior.uniform(-0.9, 0.9);
        };
    }
}
