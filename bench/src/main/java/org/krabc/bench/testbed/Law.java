package org.krabc.bench.testbed;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.data.Data;

/** A simulator and its exact likelihood. Values come in the order of the unknowns. */
interface Law {
    List<Unknown> unknowns();

    Data simulate(double[] v, UniformRandomProvider random);

    /** Up to a constant. */
    double logLikelihood(double[] v, Data data);

    /** The data to be fitted: a simulation, with any inputs, and with noise if the simulator has none. */
    default Data observe(double[] v, UniformRandomProvider random) {
        return simulate(v, random);
    }

    default double[] truth() {
        return unknowns().stream().mapToDouble(Unknown::truth).toArray();
    }

    /** A law of one column. */
    static Law of(
            Data.Kind kind,
            BiFunction<double[], UniformRandomProvider, double[]> draw,
            ToDoubleBiFunction<double[], double[]> logLikelihood,
            Unknown... unknowns) {
        return new Law() {
            @Override
            public List<Unknown> unknowns() {
                return List.of(unknowns);
            }

            @Override
            public Data simulate(double[] v, UniformRandomProvider random) {
                return Data.ofColumns(kind, draw.apply(v, random));
            }

            @Override
            public double logLikelihood(double[] v, Data data) {
                return logLikelihood.applyAsDouble(v, data.column(0));
            }
        };
    }

    static double normal(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random).sample();
    }

    static double poisson(double mean, UniformRandomProvider random) {
        return PoissonSampler.of(random, Math.max(1e-300, Math.min(1e9, mean))).sample();
    }

    static double logNormal(double x, double mean, double sd) {
        return -0.5 * Math.pow((x - mean) / sd, 2) - Math.log(sd);
    }
}
