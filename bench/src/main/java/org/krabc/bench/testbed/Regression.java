package org.krabc.bench.testbed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Matrices;
import org.krabc.simulation.Seeds;
import org.krabc.space.Prior;

/**
 * A law of independent cells, each about a predictor of its own.
 *
 * @param predictor for given values, a column of predictors for each column of the data
 * @param sd for given values, the size of the noise where it has one
 */
record Regression(
        Data.Kind kind,
        Inputs inputs,
        Function<double[], double[][]> predictor,
        Noise noise,
        ToDoubleFunction<double[]> sd,
        List<Unknown> unknowns)
        implements Law {
    /** How a cell comes from its predictor. */
    enum Noise {
        NORMAL,
        LOGNORMAL,
        POISSON,
        BERNOULLI,
        /** Normal in the data, and absent from the simulator. */
        UNSIMULATED
    }

    static Regression linear() {
        double[][] terms = covariates(8, 1000);
        return new Regression(
                Data.Kind.SAMPLE,
                named(terms),
                sumOf(terms),
                Noise.NORMAL,
                v -> v[9],
                Stream.concat(
                                Unknown.list("b", Prior.normal(0, 10), 4, -2, 0.5, 0, 1, 7, -0.3, 2, -5),
                                Stream.of(new Unknown("sd", Prior.logUniform(0.1, 50), 3)))
                        .toList());
    }

    static Regression logistic() {
        double[][] terms = covariates(3, 300);
        return new Regression(
                Data.Kind.SAMPLE,
                named(terms),
                sumOf(terms),
                Noise.BERNOULLI,
                v -> 0,
                Unknown.list("b", Prior.normal(0, 3), 0.6, -1.3, 0.8, 0.2).toList());
    }

    static Regression season() {
        double[] years = column(156, week -> week / 52.0);
        double[][] terms = {
            column(156, week -> 1),
            years,
            column(156, week -> Math.sin(2 * Math.PI * years[week])),
            column(156, week -> Math.cos(2 * Math.PI * years[week]))
        };
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE.withTime("year", years),
                sumOf(terms),
                Noise.POISSON,
                v -> 0,
                Unknown.list("b", Prior.uniform(-2, 3), 1.6, -0.2, -0.4, 0.7).toList());
    }

    static Regression groups() {
        double[] groups = column(240, row -> Math.floorDiv(row, 6));
        return new Regression(
                Data.Kind.SAMPLE,
                Inputs.NONE.withGroup("group", groups),
                v -> new double[][] {column(240, row -> v[(int) groups[row]])},
                Noise.NORMAL,
                v -> 2,
                Unknown.list("mean", Prior.uniform(0, 50), column(40, group -> 22 + 12 * Math.sin(group * group)))
                        .toList());
    }

    static Regression bumps() {
        double[][] terms = IntStream.range(0, 30)
                .mapToObj(k -> column(300, row -> Math.exp(-Math.pow(row / 10.0 - k - 0.5, 2))))
                .toArray(double[][]::new);
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE,
                sumOf(terms),
                Noise.NORMAL,
                v -> 1,
                Unknown.list("height", Prior.normal(0, 8), column(30, k -> 6 * Math.cos(k * k / 40.0)))
                        .toList());
    }

    static Regression doses() {
        double[] subjects = column(64, row -> Math.floorDiv(row, 8));
        double[] hours = column(64, row -> (0.2 + subjects[row] / 40) * Math.pow(1.9, row % 8));
        double[] doses = column(64, row -> 50 + 25 * (subjects[row] % 3));
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE
                        .withGroup("subject", subjects)
                        .withTime("hour", hours)
                        .with("dose", doses),
                v -> new double[][] {
                    column(
                            64,
                            row -> Math.log(doses[row]
                                    / v[2]
                                    * v[0]
                                    / (v[0] - v[1])
                                    * (Math.exp(-v[1] * hours[row]) - Math.exp(-v[0] * hours[row]))))
                },
                Noise.LOGNORMAL,
                v -> v[3],
                List.of(
                        new Unknown("uptake", Prior.logUniform(0.5, 20), 1.8),
                                new Unknown("loss", Prior.logUniform(0.005, 0.45), 0.12),
                        new Unknown("volume", Prior.logUniform(1, 300), 25),
                                new Unknown("sd", Prior.logUniform(0.02, 2), 0.25)));
    }

    static Regression predators() {
        Prior rate = Prior.logUniform(0.1, 2.5);
        Prior size = Prior.logUniform(3, 100);
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE,
                Regression::cycles,
                Noise.LOGNORMAL,
                v -> v[6],
                List.of(
                        new Unknown("birth", rate, 0.7),
                        new Unknown("death", rate, 0.5),
                        new Unknown("steady_prey", size, 30),
                        new Unknown("steady_predators", size, 12),
                        new Unknown("first_prey", size, 70),
                        new Unknown("first_predators", size, 8),
                        new Unknown("sd", Prior.logUniform(0.03, 1), 0.2)));
    }

    static Regression wave() {
        double[] days = Seeds.generator(4).doubles(120, 0, 300).sorted().toArray();
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE.withTime("day", days),
                v -> new double[][] {
                    column(days.length, row -> v[0] + v[1] * Math.sin(2 * Math.PI * days[row] / v[2] + v[3]))
                },
                Noise.NORMAL,
                v -> v[4],
                List.of(
                        new Unknown("level", Prior.normal(0, 10), 3),
                        new Unknown("swing", Prior.logUniform(0.1, 10), 1.4),
                        new Unknown("period", Prior.logUniform(2, 100), 7.3),
                        new Unknown("phase", Prior.uniform(-Math.PI, Math.PI), 0.8),
                        new Unknown("sd", Prior.logUniform(0.1, 10), 1)));
    }

    static Regression growth() {
        return new Regression(
                Data.Kind.SERIES,
                Inputs.NONE,
                v -> new double[][] {column(50, day -> v[0] * Math.exp(-Math.exp(-v[1] * (day - v[2]))))},
                Noise.UNSIMULATED,
                v -> 4,
                List.of(
                        new Unknown("ceiling", Prior.logUniform(10, 2000), 140),
                        new Unknown("rate", Prior.logUniform(0.01, 2), 0.15),
                        new Unknown("turn", Prior.uniform(0, 60), 18)));
    }

    /** The logarithms of Lotka and Volterra's populations, by leapfrog steps of a tenth of a year. */
    private static double[][] cycles(double[] v) {
        double[][] logs = new double[2][25];
        double prey = Math.log(v[4]);
        double predators = Math.log(v[5]);
        for (int step = 0; step < 10 * logs[0].length; step++) {
            if (step % 10 == 0) {
                logs[0][step / 10] = prey;
                logs[1][step / 10] = predators;
            }
            prey += 0.1 * v[0] * (1 - Math.exp(predators) / v[3]);
            predators += 0.1 * v[1] * (Math.exp(prey) / v[2] - 1);
        }
        return logs;
    }

    /** A constant, and normal columns of which each is correlated with the one before. */
    private static double[][] covariates(int count, int rows) {
        UniformRandomProvider random = Seeds.generator(Seeds.derive(count, "covariates"));
        return Stream.concat(
                        Stream.of(0).map(any -> column(rows, row -> 1)),
                        Stream.iterate(
                                        column(rows, row -> Law.normal(random)),
                                        last -> column(rows, row -> 0.5 * last[row] + Law.normal(random)))
                                .limit(count))
                .toArray(double[][]::new);
    }

    private static Inputs named(double[][] terms) {
        Inputs inputs = Inputs.NONE;
        for (int k = 1; k < terms.length; k++) {
            inputs = inputs.with("x" + k, terms[k]);
        }
        return inputs;
    }

    private static Function<double[], double[][]> sumOf(double[][] terms) {
        return v -> new double[][] {Matrices.combine(terms, v, terms[0].length)};
    }

    private static double[] column(int rows, IntToDoubleFunction value) {
        return IntStream.range(0, rows).mapToDouble(value).toArray();
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        return noise == Noise.UNSIMULATED ? Data.ofColumns(kind, predictor.apply(v)) : draw(v, random);
    }

    @Override
    public Data observe(double[] v, UniformRandomProvider random) {
        return draw(v, random).withInputs(inputs);
    }

    private Data draw(double[] v, UniformRandomProvider random) {
        double size = sd.applyAsDouble(v);
        double[][] columns = predictor.apply(v);
        for (double[] column : columns) {
            Arrays.setAll(column, row -> switch (noise) {
                case NORMAL, UNSIMULATED -> column[row] + size * Law.normal(random);
                case LOGNORMAL -> Math.exp(column[row] + size * Law.normal(random));
                case POISSON -> Law.poisson(Math.exp(column[row]), random);
                case BERNOULLI -> random.nextDouble() * (1 + Math.exp(-column[row])) < 1 ? 1 : 0;
            });
        }
        return Data.ofColumns(kind, columns);
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        double size = sd.applyAsDouble(v);
        double[][] columns = predictor.apply(v);
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            for (int row = 0; row < data.rows(); row++) {
                double y = data.get(row, j);
                double at = columns[j][row];
                sum += switch (noise) {
                    case NORMAL, UNSIMULATED -> Law.logNormal(y, at, size);
                    case LOGNORMAL -> Law.logNormal(Math.log(y), at, size);
                    case POISSON -> y * at - Math.exp(at);
                    case BERNOULLI -> y * at - Math.log1p(Math.exp(at));
                };
            }
        }
        return sum;
    }
}
