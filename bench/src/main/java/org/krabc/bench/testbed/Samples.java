package org.krabc.bench.testbed;

import static org.krabc.bench.testbed.Law.logNormal;
import static org.krabc.bench.testbed.Law.normal;
import static org.krabc.bench.testbed.Unknown.Role.CORRELATION;
import static org.krabc.bench.testbed.Unknown.Role.LOCATION;
import static org.krabc.bench.testbed.Unknown.Role.SCALE;
import static org.krabc.bench.testbed.Unknown.Role.SHAPE;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.krabc.data.Data;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** Laws of independent rows that are all alike. */
final class Samples {
    private static final int ROWS = 500;

    private Samples() {}

    static Law gamma() {
        return of(
                (v, random) -> GammaDistribution.of(v[0], v[1]).createSampler(random)::sample,
                v -> GammaDistribution.of(v[0], v[1])::logDensity,
                new Unknown("shape", SHAPE, 0.8),
                new Unknown("scale", SCALE, 3));
    }

    static Law student() {
        return of(
                (v, random) -> {
                    ContinuousDistribution.Sampler t = TDistribution.of(v[2]).createSampler(random);
                    return () -> v[0] + v[1] * t.sample();
                },
                v -> {
                    TDistribution t = TDistribution.of(v[2]);
                    return x -> t.logDensity((x - v[0]) / v[1]) - Math.log(v[1]);
                },
                new Unknown("centre", LOCATION, 4),
                new Unknown("scale", SCALE, 2),
                new Unknown("degrees", SHAPE, 2));
    }

    static Law peaks() {
        int[] peakOfTenth = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2};
        return of(
                (v, random) -> () -> v[peakOfTenth[random.nextInt(10)]] + v[3] * normal(random),
                v -> x -> Math.log(0.5 * Math.exp(logNormal(x, v[0], v[3]))
                        + 0.3 * Math.exp(logNormal(x, v[1], v[3]))
                        + 0.2 * Math.exp(logNormal(x, v[2], v[3]))),
                new Unknown("first", LOCATION, 2),
                new Unknown("second", LOCATION, -4),
                new Unknown("third", LOCATION, 9),
                new Unknown("sd", SCALE, 1.2));
    }

    static Law counts() {
        return of(
                (v, random) -> {
                    ContinuousDistribution.Sampler rate =
                            GammaDistribution.of(v[1], v[0] / v[1]).createSampler(random);
                    return () -> Law.poisson(rate.sample(), random);
                },
                v -> k -> Gamma.logGamma(k + v[1])
                        - Gamma.logGamma(v[1])
                        + v[1] * Math.log(v[1] / (v[0] + v[1]))
                        + k * Math.log(v[0] / (v[0] + v[1])),
                new Unknown("mean", SCALE, 3),
                new Unknown("size", SHAPE, 1.5));
    }

    /** Its likelihood takes any real number of trials, so that it has a curvature. */
    static Law binomial() {
        return of(
                (v, random) -> () -> IntStream.range(0, (int) v[0])
                        .filter(trial -> random.nextDouble() < v[1])
                        .count(),
                v -> k -> Gamma.logGamma(v[0] + 1)
                        - Gamma.logGamma(v[0] - k + 1)
                        + k * Math.log(v[1])
                        + (v[0] - k) * Math.log1p(-v[1]),
                new Unknown(Parameter.of("trials", Prior.uniform(1, 200)).integer(), 30),
                new Unknown("chance", Prior.uniform(0, 1), 0.4));
    }

    private static Law of(
            BiFunction<double[], UniformRandomProvider, DoubleSupplier> row,
            Function<double[], DoubleUnaryOperator> logDensity,
            Unknown... unknowns) {
        return Law.of(
                Data.Kind.SAMPLE,
                (v, random) ->
                        DoubleStream.generate(row.apply(v, random)).limit(ROWS).toArray(),
                (v, rows) -> Arrays.stream(rows).map(logDensity.apply(v)).sum(),
                unknowns);
    }

    /** Two correlated normal columns. */
    static final class Pairs implements Law {
        @Override
        public List<Unknown> unknowns() {
            return List.of(
                    new Unknown("mean_x", LOCATION, 1),
                    new Unknown("mean_y", LOCATION, -6),
                    new Unknown("sd_x", SCALE, 0.5),
                    new Unknown("sd_y", SCALE, 4),
                    new Unknown("rho", CORRELATION, 0.8));
        }

        @Override
        public Data simulate(double[] v, UniformRandomProvider random) {
            double[] x = DoubleStream.generate(() -> normal(random)).limit(ROWS).toArray();
            double[] y = Arrays.stream(x)
                    .map(z -> v[1] + v[3] * (v[4] * z + Math.sqrt(1 - v[4] * v[4]) * normal(random)))
                    .toArray();
            return Data.ofColumns(
                    Data.Kind.SAMPLE, Arrays.stream(x).map(z -> v[0] + v[2] * z).toArray(), y);
        }

        @Override
        public double logLikelihood(double[] v, Data data) {
            return IntStream.range(0, data.rows())
                    .mapToDouble(i -> logNormal(data.get(i, 0), v[0], v[2])
                            + logNormal(
                                    data.get(i, 1),
                                    v[1] + v[4] * v[3] * (data.get(i, 0) - v[0]) / v[2],
                                    v[3] * Math.sqrt(1 - v[4] * v[4])))
                    .sum();
        }
    }
}
