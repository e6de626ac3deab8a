package org.krabc.bench.testbed;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Cholesky;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;
import org.krabc.space.Prior;

/** A sample whose rows are jointly normal. */
record NormalField(
        Inputs inputs,
        int rows,
        Function<double[], IntToDoubleFunction> mean,
        Function<double[], ToDoubleBiFunction<Integer, Integer>> covariance,
        List<Unknown> unknowns)
        implements Law {
    /** Every subject reads every word, and half of the readings are primed. */
    static Law crossed() {
        int words = 14;
        int rows = 14 * words;
        double[] primed = IntStream.range(0, rows)
                .mapToDouble(row -> (row / words + row) % 2)
                .toArray();
        Prior size = Prior.logUniform(2, 300);
        return new NormalField(
                Inputs.NONE
                        .withGroup(
                                "subject",
                                IntStream.range(0, rows)
                                        .map(row -> row / words)
                                        .asDoubleStream()
                                        .toArray())
                        .with(
                                "word",
                                IntStream.range(0, rows)
                                        .mapToObj(row -> "w" + row % words)
                                        .toList())
                        .with("primed", primed),
                rows,
                v -> row -> v[0] + v[1] * primed[row],
                v -> (a, b) -> (a / words == b / words ? v[2] * v[2] : 0)
                        + (a % words == b % words ? v[3] * v[3] : 0)
                        + (a.equals(b) ? v[4] * v[4] : 0),
                List.of(
                        new Unknown("mean", Prior.normal(500, 200), 620),
                        new Unknown("priming", Prior.normal(0, 50), -25),
                        new Unknown("sd_subject", size, 45),
                        new Unknown("sd_word", size, 30),
                        new Unknown("sd_noise", size, 50)));
    }

    /** Scattered sites, with a trend, a covariance that fades with distance, and a nugget. */
    static Law sites() {
        int rows = 140;
        double[] x = Seeds.generator(1).doubles(rows).toArray();
        double[] y = Seeds.generator(2).doubles(rows).toArray();
        Prior size = Prior.logUniform(0.05, 10);
        return new NormalField(
                Inputs.NONE.with("x", x).with("y", y),
                rows,
                v -> row -> v[0] + v[1] * x[row],
                v -> (a, b) -> v[2]
                                * v[2]
                                * Math.exp(-(Math.pow(x[a] - x[b], 2) + Math.pow(y[a] - y[b], 2)) / (2 * v[3] * v[3]))
                        + (a.equals(b) ? v[4] * v[4] : 0),
                List.of(
                        new Unknown("level", Prior.normal(0, 10), 4),
                        new Unknown("trend", Prior.normal(0, 5), 2),
                        new Unknown("sd_field", size, 1.5),
                        new Unknown("range", Prior.logUniform(0.01, 1), 0.1),
                        new Unknown("sd_nugget", size, 0.5)));
    }

    private Cholesky root(double[] v) {
        ToDoubleBiFunction<Integer, Integer> between = covariance.apply(v);
        double[][] matrix = new double[rows][rows];
        for (int a = 0; a < rows; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = between.applyAsDouble(a, b);
                matrix[b][a] = matrix[a][b];
            }
        }
        return new Cholesky(matrix);
    }

    private double[] means(double[] v) {
        return IntStream.range(0, rows).mapToDouble(mean.apply(v)).toArray();
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        return Data.sample(MathArrays.ebeAdd(
                        means(v),
                        root(v).colour(DoubleStream.generate(() -> Law.normal(random))
                                .limit(rows)
                                .toArray())))
                .withInputs(inputs);
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        Cholesky root = root(v);
        double[] left = MathArrays.ebeSubtract(data.column(0), means(v));
        return -Matrices.dot(left, root.solve(left)) / 2
                - IntStream.range(0, rows)
                        .mapToDouble(row -> Math.log(root.diagonal(row)))
                        .sum();
    }
}
