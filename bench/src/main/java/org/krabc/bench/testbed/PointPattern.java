package org.krabc.bench.testbed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.krabc.data.Data;
import org.krabc.space.Prior;

/** Poisson points in the unit square: an even background, and two round clusters, the second half as large as the first. */
final class PointPattern implements Law {
    private static final double[] SHARES = {2.0 / 3, 1.0 / 3};

    @Override
    public List<Unknown> unknowns() {
        Prior count = Prior.logUniform(10, 600);
        Prior place = Prior.uniform(0.1, 0.9);
        return List.of(
                new Unknown("background", count, 150),
                new Unknown("clustered", count, 120),
                new Unknown("spread", Prior.logUniform(0.01, 0.2), 0.04),
                new Unknown("x1", place, 0.7),
                new Unknown("y1", place, 0.3),
                new Unknown("x2", place, 0.35),
                new Unknown("y2", place, 0.6));
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        List<double[]> points = new ArrayList<>();
        Stream.generate(() -> random.doubles(2).toArray())
                .limit((long) Law.poisson(v[0], random))
                .forEach(points::add);
        for (int k = 0; k < SHARES.length; k++) {
            for (double left = Law.poisson(SHARES[k] * v[1], random); left > 0; left--) {
                points.add(
                        new double[] {v[3 + 2 * k] + v[2] * Law.normal(random), v[4 + 2 * k] + v[2] * Law.normal(random)
                        });
            }
        }
        ListSampler.shuffle(random, points);
        return Data.sample(points.toArray(double[][]::new)).withVaryingRows();
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        return IntStream.range(0, data.rows())
                        .mapToDouble(row -> Math.log(v[0]
                                + IntStream.range(0, SHARES.length)
                                        .mapToDouble(k -> SHARES[k]
                                                * v[1]
                                                / (2 * Math.PI)
                                                * Math.exp(Law.logNormal(data.get(row, 0), v[3 + 2 * k], v[2])
                                                        + Law.logNormal(data.get(row, 1), v[4 + 2 * k], v[2])))
                                        .sum()))
                        .sum()
                - v[0]
                - v[1];
    }
}
