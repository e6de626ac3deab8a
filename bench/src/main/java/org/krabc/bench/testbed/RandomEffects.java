package org.krabc.bench.testbed;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.space.Prior;

/** Groups of rows about means that are drawn from a normal law. */
final class RandomEffects implements Law {
    private static final int GROUPS = 50;
    private static final int EACH = 5;

    @Override
    public List<Unknown> unknowns() {
        return List.of(
                new Unknown("mean", Prior.normal(0, 50), 12),
                new Unknown("sd_between", Prior.logUniform(0.05, 30), 1.5),
                new Unknown("sd_within", Prior.logUniform(0.05, 30), 2));
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        double[] means = DoubleStream.generate(() -> v[0] + v[1] * Law.normal(random))
                .limit(GROUPS)
                .toArray();
        return Data.sample(IntStream.range(0, GROUPS * EACH)
                .mapToDouble(row -> means[row / EACH] + v[2] * Law.normal(random))
                .toArray());
    }

    @Override
    public Data observe(double[] v, UniformRandomProvider random) {
        return simulate(v, random)
                .withInputs(Inputs.NONE.withGroup(
                        "group",
                        IntStream.range(0, GROUPS * EACH)
                                .map(row -> row / EACH)
                                .asDoubleStream()
                                .toArray()));
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        double[] rows = data.column(0);
        return IntStream.range(0, GROUPS)
                .mapToDouble(group -> Law.logNormal(
                                StatUtils.mean(rows, group * EACH, EACH),
                                v[0],
                                Math.sqrt(v[1] * v[1] + v[2] * v[2] / EACH))
                        - (EACH - 1)
                                * (StatUtils.variance(rows, group * EACH, EACH) / (2 * v[2] * v[2]) + Math.log(v[2])))
                .sum();
    }
}
