package org.krabc.learn.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.kernel.internal.Cores;

/** For rows that follow from those before them: the scores of a {@link Forecast} of each column. */
record Memory(List<Warp> warps, List<Forecast> forecasts) implements Block {
    private static final int FEWEST_ROWS = 12;

    /** Each column has terms for all the others, so their number grows with the square. */
    private static final int MOST_COLUMNS = 6;

    /** On the columns as they are, and on their roots too if any is positive and skewed. */
    static List<Block> learn(Lesson lesson) {
        Data observed = lesson.observed();
        Past past = new Past(observed);
        if (observed.rows() < FEWEST_ROWS
                || observed.columns() > MOST_COLUMNS
                || (observed.kind() != Data.Kind.SERIES && !past.isGrouped())) {
            return List.of();
        }
        List<List<Warp>> ways = Stream.of(false, true)
                .map(root -> Warp.ofColumns(lesson, root))
                .distinct()
                .toList();
        return Cores.map(ways, warps -> {
            List<double[][]> series =
                    lesson.some().stream().map(data -> Warp.apply(warps, data)).toList();
            return new Memory(
                    warps,
                    IntStream.range(0, warps.size())
                            .mapToObj(j -> new Forecast(past, j, series))
                            .toList());
        });
    }

    @Override
    public double[] of(Data data) {
        double[][] series = Warp.apply(warps, data);
        return MathArrays.concatenate(
                forecasts.stream().map(forecast -> forecast.score(series)).toArray(double[][]::new));
    }
}
