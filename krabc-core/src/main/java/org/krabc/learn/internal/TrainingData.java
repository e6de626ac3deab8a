package org.krabc.learn.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;

/**
 * What features are learnt from.
 *
 * @param white the simulations' points, whitened
 */
record TrainingData(Data observed, double[][] white, List<Data> outputs) {
    /** Enough rows to fit a few dozen numbers well; a slightly wrong model still gives sound features. */
    private static final int POOLED_ROWS = 8000;

    /** A table for each simulation must fit in memory. */
    private static final int MOST_NAMES = 54;

    /** Outputs from all over the cloud, with enough rows between them for a model of one row. */
    List<Data> some() {
        int count = Math.min(outputs.size(), Math.max(8, POOLED_ROWS / observed.rows()));
        return IntStream.range(0, count)
                .mapToObj(i -> outputs.get(i * outputs.size() / count))
                .toList();
    }

    /** What a family learns from a list of pairs, once each list is a table; nothing for other data. */
    List<LearntFeatures> asTables(Function<TrainingData, List<LearntFeatures>> family) {
        return PairCounts.of(observed).filter(pairs -> pairs.size() <= MOST_NAMES).stream()
                .flatMap(pairs -> family
                        .apply(new TrainingData(
                                pairs.table(observed),
                                white,
                                outputs.stream().map(pairs::table).toList()))
                        .stream()
                        .map(learnt -> learnt.after(pairs::table)))
                .toList();
    }

    /** A column of {@link #some} outputs, end to end. */
    double[] pooled(int column) {
        return MathArrays.concatenate(
                some().stream().map(data -> data.column(column)).toArray(double[][]::new));
    }
}
