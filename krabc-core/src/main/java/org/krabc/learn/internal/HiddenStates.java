package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.RobustScale;
import org.krabc.kernel.internal.Cores;

/**
 * For rows that come from hidden states: the score of a hidden Markov model of a series, or of a mixture of a sample. With
 * a few states it is often the very model; with many it follows any law of a row, and any short memory.
 */
record HiddenStates(List<Standardiser> warps, List<RowNormal> states, Transitions chain) implements LearntFeatures {
    private static final int FEWEST_ROWS = 20;
    private static final int MOST_COLUMNS = 4;
    private static final int PASSES = 10;

    /** A rarer move than this gives a feature that is nearly all noise. */
    private static final double RAREST_MOVE = 0.01;

    static List<LearntFeatures> few(TrainingData training) {
        return learn(training, 3);
    }

    static List<LearntFeatures> many(TrainingData training) {
        return learn(training, training.observed().columns() == 1 ? 10 : 6);
    }

    private static List<LearntFeatures> learn(TrainingData training, int count) {
        Data observed = training.observed();
        if (observed.rows() < FEWEST_ROWS || observed.columns() > MOST_COLUMNS) {
            return List.of();
        }
        List<Standardiser> warps = Standardiser.ofColumns(training, true);
        List<double[][]> tables =
                training.some().stream().map(data -> compressed(warps, data)).toList();
        return List.of(fit(observed, warps, tables, count));
    }

    /** Expectation and maximisation, from states that share out the rows by their first column. */
    private static HiddenStates fit(Data observed, List<Standardiser> warps, List<double[][]> tables, int count) {
        double[][] pooled = new double[warps.size()][];
        Arrays.setAll(
                pooled,
                j -> MathArrays.concatenate(
                        tables.stream().map(table -> table[j]).toArray(double[][]::new)));
        int rows = pooled[0].length;
        double[] order = IntStream.range(0, rows).asDoubleStream().toArray();
        MathArrays.sortInPlace(pooled[0].clone(), order);
        double[][] chances = new double[count][rows];
        for (int rank = 0; rank < rows; rank++) {
            for (int k = 0; k < count; k++) {
                // A little of every row, so that states on the same value can part.
                chances[k][(int) order[rank]] = k == (long) rank * count / rows ? 1 : 0.1 / count;
            }
        }
        double[][] pairs = new double[count][count];
        Lags lags = new Lags(observed);
        for (int pass = 0; ; pass++) {
            Transitions chain = new Transitions(
                    MathArrays.normalizeArray(
                            Arrays.stream(chances)
                                    .mapToDouble(each -> StatUtils.sum(each) + 0.1)
                                    .toArray(),
                            1),
                    Arrays.stream(pairs)
                            .map(row -> MathArrays.normalizeArray(
                                    Arrays.stream(row).map(pair -> pair + 0.1).toArray(), 1))
                            .toArray(double[][]::new),
                    lags,
                    observed.kind() == Data.Kind.SERIES);
            HiddenStates model = new HiddenStates(
                    warps, Cores.map(List.of(chances), weights -> new RowNormal(pooled, weights)), chain);
            if (pass == PASSES) {
                return model;
            }
            Arrays.stream(pairs).forEach(row -> Arrays.fill(row, 0));
            List<Transitions.Reading> readings = Cores.map(tables, table -> model.read(model.white(table)));
            for (int i = 0; i < tables.size(); i++) {
                Transitions.Reading reading = readings.get(i);
                for (int k = 0; k < count; k++) {
                    System.arraycopy(reading.chances()[k], 0, chances[k], i * observed.rows(), observed.rows());
                    pairs[k] = MathArrays.ebeAdd(pairs[k], reading.pairs()[k]);
                }
            }
        }
    }

    @Override
    public double[] of(Data data) {
        List<double[][]> white = white(compressed(warps, data));
        Transitions.Reading reading = read(white);
        DoubleStream.Builder score = DoubleStream.builder();
        for (int k = 0; k < states.size(); k++) {
            double stay = StatUtils.sum(reading.chances()[k]);
            score.accept(stay);
            RowNormal.writeMoments(white.get(k), reading.chances()[k], stay, score);
            double left = StatUtils.sum(reading.pairs()[k]);
            for (int to = 0; to < states.size() && chain.linked(); to++) {
                if (chain.moves()[k][to] > RAREST_MOVE) {
                    score.accept(reading.pairs()[k][to] - left * chain.moves()[k][to]);
                }
            }
        }
        return score.build().toArray();
    }

    private List<double[][]> white(double[][] columns) {
        return states.stream().map(state -> state.white(columns)).toList();
    }

    private Transitions.Reading read(List<double[][]> white) {
        return chain.read(IntStream.range(0, states.size())
                .mapToObj(k -> states.get(k).densities(white.get(k)))
                .toArray(double[][]::new));
    }

    private static double[][] compressed(List<Standardiser> warps, Data data) {
        double[][] columns = Standardiser.apply(warps, data);
        for (double[] column : columns) {
            for (int t = 0; t < column.length; t++) {
                column[t] = RobustScale.compress(column[t]);
            }
        }
        return columns;
    }
}
