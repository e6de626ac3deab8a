package org.krabc.bench.testbed;

import static org.krabc.bench.testbed.Law.logNormal;
import static org.krabc.bench.testbed.Law.normal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Matrices;
import org.krabc.space.Prior;

/** Laws of series whose state is not seen, so that their likelihood needs a filter. */
final class HiddenSeries {
    /** Values of the Ricker map's logarithm, from far below any count to above the largest. */
    private static final double[] GRID =
            IntStream.range(0, 200).mapToDouble(i -> -14 + 0.09 * i).toArray();

    private HiddenSeries() {}

    /** It starts in the calm state. */
    static Law states() {
        return Law.of(
                Data.Kind.SERIES,
                (v, random) -> {
                    double[] rows = new double[600];
                    int state = 0;
                    for (int t = 0; t < rows.length; t++) {
                        state = random.nextDouble() < v[4 + state] ? 1 - state : state;
                        rows[t] = v[state] + v[2 + state] * normal(random);
                    }
                    return rows;
                },
                (v, rows) -> filter(
                        new double[] {1 - v[4], v[4]},
                        new double[][] {{1 - v[4], v[4]}, {v[5], 1 - v[5]}},
                        rows,
                        (state, row) -> logNormal(row, v[state], v[2 + state])),
                new Unknown("mean_calm", Prior.uniform(0, 12), 10),
                new Unknown("mean_storm", Prior.uniform(12, 30), 14),
                new Unknown("sd_calm", Prior.logUniform(0.1, 10), 1),
                new Unknown("sd_storm", Prior.logUniform(0.1, 10), 2.2),
                new Unknown("onset", Prior.uniform(0.001, 0.8), 0.1),
                new Unknown("end", Prior.uniform(0.001, 0.8), 0.25));
    }

    /** Kalman's filter gives its likelihood. */
    static Law walk() {
        return Law.of(
                Data.Kind.SERIES,
                (v, random) -> DoubleStream.iterate(v[0], level -> level + v[1] * normal(random))
                        .limit(200)
                        .map(level -> level + v[2] * normal(random))
                        .toArray(),
                (v, rows) -> {
                    double sum = 0;
                    double level = v[0];
                    double doubt = 0;
                    for (double row : rows) {
                        double gain = doubt / (doubt + v[2] * v[2]);
                        sum += logNormal(row, level, Math.sqrt(doubt + v[2] * v[2]));
                        level += gain * (row - level);
                        doubt = (1 - gain) * doubt + v[1] * v[1];
                    }
                    return sum;
                },
                new Unknown("start", Prior.uniform(0, 100), 30),
                new Unknown("sd_step", Prior.logUniform(0.01, 20), 1),
                new Unknown("sd_noise", Prior.logUniform(0.05, 50), 2));
    }

    /** Its likelihood is a sum over a grid. */
    static Law ricker() {
        return Law.of(
                Data.Kind.SERIES,
                (v, random) -> DoubleStream.iterate(0, x -> x + v[0] - Math.exp(x) + v[1] * normal(random))
                        .skip(1)
                        .limit(120)
                        .map(x -> Law.poisson(v[2] * Math.exp(x), random))
                        .toArray(),
                (v, rows) -> {
                    DoubleFunction<double[]> next = x -> Arrays.stream(GRID)
                            .map(to -> Math.exp(logNormal(to, Math.max(GRID[20], x + v[0] - Math.exp(x)), v[1])))
                            .toArray();
                    return filter(
                            next.apply(0),
                            Arrays.stream(GRID).mapToObj(next).toArray(double[][]::new),
                            rows,
                            (i, count) -> count * (GRID[i] + Math.log(v[2] / (count + 1)))
                                    + count
                                    - v[2] * Math.exp(GRID[i]));
                },
                new Unknown("growth", Prior.uniform(1, 5), 3),
                new Unknown("sd", Prior.uniform(0.05, 1.2), 0.35),
                new Unknown("effort", Prior.logUniform(0.5, 50), 6));
    }

    /** The forward recursion of a hidden Markov chain. */
    private static double filter(
            double[] first, double[][] moves, double[] rows, ToDoubleBiFunction<Integer, Double> logDensity) {
        double sum = 0;
        double[] chances = first;
        for (double row : rows) {
            double[] before = chances;
            double[] joint = IntStream.range(0, before.length)
                    .mapToDouble(state -> before[state] * Math.exp(logDensity.applyAsDouble(state, row)))
                    .toArray();
            double total = StatUtils.sum(joint);
            sum += Math.log(total);
            chances = Matrices.combine(moves, MathArrays.scale(1 / total, joint), joint.length);
        }
        return sum;
    }
}
