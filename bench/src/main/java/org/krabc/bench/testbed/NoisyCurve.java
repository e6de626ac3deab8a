package org.krabc.bench.testbed;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** A simulator with no noise, and data that scatter about its curve by one law each. The curve decays, or is a total that levels off. */
public enum NoisyCurve {
    PLAIN(false),
    PROPORTIONAL(false),
    /** AR(1), with a correlation of 0.7. */
    CORRELATED(false),
    /** The same at 0.9, beside independent noise. */
    DRIFTING(false),
    POISSON(false),
    /** The sum of Poisson counts. */
    RUNNING_TOTAL(true),
    /** A total whose normal errors add up, so that it may fall. */
    RANDOM_WALK(true),
    /** Student's, with 2 degrees of freedom. */
    HEAVY(false),
    /** Plain errors about two decays, where the simulator has one. */
    WRONG_CURVE(false);

    private static final int ROWS = 60;
    private static final ParameterSpace SPACE = ParameterSpace.of(
            Parameter.of("size", Prior.logUniform(1, 1000)), Parameter.of("rate", Prior.logUniform(0.001, 1)));

    /** The values that made the data. */
    static final Theta TRUTH = SPACE.theta(200, 0.05);

    private final boolean total;

    NoisyCurve(boolean total) {
        this.total = total;
    }

    /** The problem, with fresh data. */
    Problem problem(UniformRandomProvider random) {
        return new Problem(SPACE, (theta, unused) -> Data.series(curve(theta)), Data.series(observe(random)));
    }

    private double[] curve(Theta theta) {
        return IntStream.rangeClosed(1, ROWS)
                .mapToDouble(t -> Math.exp(-theta.get("rate") * t))
                .map(left -> theta.get("size") * (total ? 1 - left : left))
                .toArray();
    }

    private double[] observe(UniformRandomProvider random) {
        double[] curve = curve(TRUTH);
        double[] values = new double[ROWS];
        double error = Law.normal(random);
        for (int t = 0; t < ROWS; t++) {
            double before = t == 0 ? 0 : values[t - 1];
            double increase = curve[t] - (t == 0 ? 0 : curve[t - 1]);
            double memory = this == CORRELATED ? 0.7 : this == DRIFTING ? 0.9 : 0;
            error = memory * error + Math.sqrt(1 - memory * memory) * Law.normal(random);
            values[t] = switch (this) {
                case PLAIN, CORRELATED -> curve[t] + 3 * error;
                case PROPORTIONAL -> curve[t] * (1 + 0.1 * error);
                case DRIFTING -> curve[t] + 3 * error + 1.5 * Law.normal(random);
                case POISSON -> PoissonSampler.of(random, curve[t]).sample();
                case RUNNING_TOTAL ->
                    before + PoissonSampler.of(random, increase).sample();
                case RANDOM_WALK -> before + increase + error;
                case HEAVY -> curve[t] + error / Math.sqrt(-Math.log(random.nextDouble()));
                case WRONG_CURVE -> 120 * Math.exp(-0.15 * t) + 80 * Math.exp(-0.02 * t) + 2 * error;
            };
        }
        return values;
    }
}
