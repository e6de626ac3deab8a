package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.data.internal.Cells;

/**
 * Reads an output as a list of cells, each with its context: what was known before it, as its row's inputs, the earlier rows of its
 * group and the earlier cells of its row. The cells' chances, each given its context, multiply to the output's likelihood.
 */
final class CellContexts {
    private static final int MOST_INPUTS = 8;

    /** More columns than this are taken to be alike, as those of a lattice are. */
    private static final int MOST_NAMED_COLUMNS = 4;

    private static final double[] DECAYS = {0, 0.5, 0.78, 0.92, 0.975};

    /**
     * The cells of one output.
     *
     * @param values on their column's {@link CellScale}
     * @param ends the lower and the upper end of each cell's interval
     * @param contexts those of all cells, end to end
     */
    record Reading(double[] values, double[][] ends, float[] contexts) {}

    private final Data observed;
    private final Lags lags;
    private final List<CellScale> scales;
    private final List<double[]> inputs = new ArrayList<>();
    private final int[] rows;
    private final int[] columns;
    private final int width;

    /** For data like the observed ones and these outputs. If they have more than {@code mostCells}, an even share is read. */
    CellContexts(Data observed, List<Data> outputs, int mostCells) {
        this.observed = observed;
        lags = new Lags(observed);
        // Where rows vary, the last column only repeats their number.
        scales = IntStream.range(0, observed.columns() - (observed.rowsVary() ? 1 : 0))
                .mapToObj(j -> CellScale.of(j, observed, outputs))
                .toList();
        Inputs known = observed.inputs();
        known.names().stream()
                .filter(name -> !known.groupName().filter(name::equals).isPresent())
                .map(name -> Predictors.numbers(known, name))
                .filter(values -> StatUtils.variance(values) > 0)
                .limit(MOST_INPUTS)
                .forEach(values -> inputs.add(StatUtils.normalize(values)));
        Cells cells = new Cells(observed);
        int[] all = IntStream.range(0, cells.count())
                .filter(c -> cells.column(c) < scales.size())
                .toArray();
        int count = Math.min(all.length, mostCells);
        int[] kept = IntStream.range(0, count)
                .map(k -> all[(int) ((long) k * all.length / count)])
                .toArray();
        rows = Arrays.stream(kept).map(cells::row).toArray();
        columns = Arrays.stream(kept).map(cells::column).toArray();
        width = context(scaled(observed), 0).size();
    }

    int count() {
        return rows.length;
    }

    /** The numbers in one context. */
    int width() {
        return width;
    }

    /** The column of each cell. */
    int[] columns() {
        return columns;
    }

    Reading read(Data data) {
        double[][] scaled = scaled(data);
        Reading reading = new Reading(new double[count()], new double[2][count()], new float[count() * width]);
        List<double[]> context = List.of();
        for (int c = 0; c < count(); c++) {
            int j = columns[c];
            context = c == 0 || j != columns[c - 1] ? context(scaled, j) : context;
            reading.values[c] = scaled[j][rows[c]];
            reading.ends[0][c] = scales.get(j).below(data.get(rows[c], j));
            reading.ends[1][c] = scales.get(j).above(data.get(rows[c], j));
            for (int k = 0; k < width; k++) {
                reading.contexts[c * width + k] = (float) context.get(k)[rows[c]];
            }
        }
        return reading;
    }

    private double[][] scaled(Data data) {
        return IntStream.range(0, scales.size())
                .mapToObj(j ->
                        Arrays.stream(data.column(j)).map(scales.get(j)::of).toArray())
                .toArray(double[][]::new);
    }

    /** Each term has a value for every row of column j. */
    private List<double[]> context(double[][] scaled, int j) {
        List<double[]> terms = new ArrayList<>(inputs);
        boolean ordered = observed.kind() == Data.Kind.SERIES;
        double[] own = scaled[j];
        List<double[]> remembered = new ArrayList<>(List.of(own, squares(own)));
        if (lags.isGrouped()) {
            inputs.stream()
                    .limit(2)
                    .forEach(input -> remembered.addAll(List.of(input, MathArrays.ebeMultiply(input, own))));
            remembered.forEach(values -> terms.add(lags.runningMean(values)));
            terms.addAll(List.of(lags.start(0), lags.start(0.7)));
        }
        if (ordered) {
            terms.addAll(memories(own));
            terms.addAll(memories(squares(own)));
            terms.add(lags.isGrouped() ? lags.runningMaximum(own) : lags.start(0));
            lags.fadings().stream().skip(1).limit(1).map(StatUtils::normalize).forEach(terms::add);
        }
        if (scaled.length > 1) {
            terms.addAll(fromOtherColumns(scaled, j, ordered));
        }
        return terms;
    }

    private List<double[]> fromOtherColumns(double[][] scaled, int j, boolean ordered) {
        double[] none = new double[observed.rows()];
        double[] left = j > 0 ? scaled[j - 1] : none;
        double[] right = j + 1 < scaled.length ? scaled[j + 1] : none;
        List<double[]> terms = new ArrayList<>(List.of(left, meanBefore(scaled, j - 1)));
        int named = scaled.length <= MOST_NAMED_COLUMNS ? scaled.length - 1 : 2;
        IntStream.range(0, named)
                .forEach(k ->
                        terms.add(Arrays.stream(none).map(any -> j == k ? 1 : 0).toArray()));
        if (ordered) {
            for (double[] other : List.of(left, right, meanBefore(scaled, j - 1))) {
                terms.addAll(memories(other).subList(0, 2));
            }
        }
        if (scaled.length == observed.rows()) {
            // In a square table, as of a graph, a cell goes with its mirror image.
            terms.add(IntStream.range(0, none.length)
                    .mapToDouble(row -> row < j ? scaled[row][j] : 0)
                    .toArray());
        }
        return terms;
    }

    /** The last value, and then by how much each longer average differs from the one before. Such terms are nearly uncorrelated. */
    private List<double[]> memories(double[] values) {
        List<double[]> averages = lags.smoothed(values, DECAYS, 0);
        return IntStream.range(0, DECAYS.length)
                .mapToObj(k -> k == 0
                        ? averages.get(0)
                        : MathArrays.scale(1.5 + k / 2.0, MathArrays.ebeSubtract(averages.get(k), averages.get(k - 1))))
                .toList();
    }

    private double[] meanBefore(double[][] scaled, int column) {
        double[] sums = new double[observed.rows()];
        for (int j = 0; j < column; j++) {
            sums = MathArrays.ebeAdd(sums, scaled[j]);
        }
        return MathArrays.scale(1.0 / Math.max(1, column), sums);
    }

    /** About 0 on average, and growing more slowly far out. */
    private static double[] squares(double[] values) {
        return Arrays.stream(values)
                .map(value -> 4 * Math.sqrt(1 + value * value / 2) - 4.8)
                .toArray();
    }
}
