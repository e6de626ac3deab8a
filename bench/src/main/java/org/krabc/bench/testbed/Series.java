package org.krabc.bench.testbed;

import static org.krabc.bench.testbed.Law.logNormal;
import static org.krabc.bench.testbed.Law.normal;
import static org.krabc.bench.testbed.Unknown.Role.CORRELATION;
import static org.krabc.bench.testbed.Unknown.Role.FRACTION;
import static org.krabc.bench.testbed.Unknown.Role.LOCATION;
import static org.krabc.bench.testbed.Unknown.Role.SCALE;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.space.Prior;

/** Laws of series in which the rows so far fix a state, and the state fixes the law of the next row. */
final class Series {
    private Series() {}

    /** One such law at given values. */
    private record Recursion(
            double start,
            DoubleBinaryOperator update,
            ToDoubleBiFunction<Double, UniformRandomProvider> draw,
            DoubleBinaryOperator logDensity) {
        static Recursion normalRows(
                double start, DoubleBinaryOperator update, DoubleUnaryOperator mean, DoubleUnaryOperator sd) {
            return new Recursion(
                    start,
                    update,
                    (state, random) -> mean.applyAsDouble(state) + sd.applyAsDouble(state) * normal(random),
                    (state, row) -> logNormal(row, mean.applyAsDouble(state), sd.applyAsDouble(state)));
        }

        double[] simulate(int count, UniformRandomProvider random) {
            double[] rows = new double[count];
            double state = start;
            for (int t = 0; t < count; t++) {
                rows[t] = draw.applyAsDouble(state, random);
                state = update.applyAsDouble(state, rows[t]);
            }
            return rows;
        }

        double logLikelihood(double[] rows) {
            double sum = 0;
            double state = start;
            for (double row : rows) {
                sum += logDensity.applyAsDouble(state, row);
                state = update.applyAsDouble(state, row);
            }
            return sum;
        }
    }

    static Law autoregression() {
        return of(
                500,
                v -> Recursion.normalRows(v[0], (last, row) -> row, last -> v[0] + v[1] * (last - v[0]), last -> v[2]),
                new Unknown("mean", LOCATION, 5),
                new Unknown("memory", CORRELATION, 0.7),
                new Unknown("sd", SCALE, 2));
    }

    static Law arch() {
        return of(
                500,
                v -> Recursion.normalRows(
                        0, (last, row) -> row, last -> 0, last -> Math.sqrt(v[0] * v[0] + v[1] * last * last)),
                new Unknown("floor", SCALE, 1.5),
                new Unknown("feedback", FRACTION, 0.45));
    }

    /** Part of its prior is explosive, so the variance has a ceiling. */
    static Law garch() {
        return of(
                1200,
                v -> Recursion.normalRows(
                        2,
                        (variance, row) -> Math.min(1e15, v[0] + v[1] * row * row + v[2] * variance),
                        variance -> 0,
                        Math::sqrt),
                new Unknown("floor", Prior.logUniform(0.01, 5), 0.3),
                new Unknown("feedback", Prior.uniform(0, 0.6), 0.25),
                new Unknown("memory", Prior.uniform(0, 1), 0.6));
    }

    /** The state is the rate that earlier events add. The next event is the sooner of a fresh one and an excited one. */
    static Law hawkes() {
        return of(
                600,
                v -> new Recursion(
                        0,
                        (excited, gap) -> excited * Math.exp(-v[2] * gap) + v[1] * v[2],
                        (excited, random) -> {
                            double share = 1 + v[2] * Math.log1p(-random.nextDouble()) / excited;
                            return Math.min(
                                    -Math.log1p(-random.nextDouble()) / v[0],
                                    share > 0 ? -Math.log(share) / v[2] : Double.MAX_VALUE);
                        },
                        (excited, gap) -> Math.log(v[0] + excited * Math.exp(-v[2] * gap))
                                - v[0] * gap
                                + excited * Math.expm1(-v[2] * gap) / v[2]),
                new Unknown("rate", Prior.logUniform(0.02, 10), 0.8),
                new Unknown("offspring", Prior.uniform(0, 0.99), 0.55),
                new Unknown("fading", Prior.logUniform(0.1, 50), 4));
    }

    private static Law of(int rows, Function<double[], Recursion> recursion, Unknown... unknowns) {
        return Law.of(
                Data.Kind.SERIES,
                (v, random) -> recursion.apply(v).simulate(rows, random),
                (v, seen) -> recursion.apply(v).logLikelihood(seen),
                unknowns);
    }
}
