package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Quadratic;
import org.krabc.internal.math.RobustScale;
import org.krabc.kernel.internal.Cores;

/**
 * For cells whose mean or variance follows the parameters: curves, regressions, seasons, groups. The features of a data
 * set are the parameters at which the learnt mean fits it best, and what that fit leaves over.
 */
final class MeanResponse implements LearntFeatures {
    /** Above this many coefficients the response is taken to be flat, for memory's sake. */
    private static final int MOST_COEFFICIENTS = 200_000;

    /** A normal law has 3. */
    private static final double HEAVY_KURTOSIS = 4.5;

    private final Function<Data, double[]> values;
    private final double[] origin;
    private final double[] perNoise;

    /** One for each fold left out, and last the one of all simulations. */
    private final ResponseSurface[] surfaces = new ResponseSurface[CellRegression.FOLDS + 1];

    private final ResidualFeatures leftovers;

    private MeanResponse(TrainingData training, Cells cells, Function<Data, double[]> values) {
        this.values = values;
        double[][] white = training.white();
        int dimension = white[0].length;
        double[][] table = training.outputs().stream().map(values).toArray(double[][]::new);
        origin = Matrices.mean(table);
        Arrays.setAll(table, i -> MathArrays.ebeSubtract(table[i], origin));

        Quadratic offered = Quadratic.affordable(dimension, white.length);
        offered = (long) offered.size() * cells.count() > MOST_COEFFICIENTS ? Quadratic.flat(dimension) : offered;
        CellRegression regression = new CellRegression(offered, white, table);
        double curvature = regression.realCurvature();
        Quadratic polynomial = curvature > 0 ? offered : Quadratic.flat(dimension);
        perNoise = Arrays.stream(regression.unexplained(polynomial.size()))
                .map(v -> v > 0 ? 1 / Math.sqrt(v) : 0)
                .toArray();
        Arrays.setAll(
                surfaces,
                fold -> new ResponseSurface(
                        polynomial,
                        Arrays.stream(regression.coefficients(fold, polynomial.size(), curvature))
                                .map(row -> MathArrays.ebeMultiply(row, perNoise))
                                .toArray(double[][]::new)));

        Arrays.setAll(
                table,
                i -> surfaces[CellRegression.FOLDS].residuals(MathArrays.ebeMultiply(table[i], perNoise), white[i]));
        leftovers = new ResidualFeatures(training, cells, table);
    }

    /** The response of the cells as they are, of their logarithms if they have any, and with outliers held in if there are many. */
    static List<LearntFeatures> learn(TrainingData training) {
        int dimension = training.white()[0].length;
        if (!Cells.havePlaces(training.observed()) || 2 * training.outputs().size() < 3 * dimension + 16) {
            return List.of();
        }
        Cells cells = new Cells(training.observed());
        List<Function<Data, double[]>> views = new ArrayList<>();
        // Bounded, so that squares stay finite.
        views.add(data -> mapped(cells.of(data), x -> Math.abs(x) < 1e100 ? x : Math.copySign(1e100, x)));
        double[] seen = cells.of(training.observed());
        double[] least = new double[training.observed().columns()];
        Arrays.fill(least, Double.MAX_VALUE);
        for (int c = 0; c < seen.length; c++) {
            least[cells.column(c)] = Math.min(least[cells.column(c)], seen[c]);
        }
        if (StatUtils.max(least) > 0) {
            views.add(data -> logarithms(cells, cells.of(data), least));
        }
        List<MeanResponse> paths = new ArrayList<>(Cores.map(views, view -> new MeanResponse(training, cells, view)));
        if (paths.get(0).leftovers.kurtosis() > HEAVY_KURTOSIS) {
            RobustScale scale = new RobustScale(
                    training.outputs().stream().limit(64).map(cells::of).toArray(double[][]::new));
            paths.add(new MeanResponse(
                    training,
                    cells,
                    data -> mapped(scale.compressed(cells.of(data)), z -> z / Math.sqrt(1 + z * z / 2))));
        }
        return List.copyOf(paths);
    }

    /** Of the columns whose observed values are all above 0. A simulation may fall far below those, but not to 0. */
    private static double[] logarithms(Cells cells, double[] values, double[] least) {
        for (int c = 0; c < values.length; c++) {
            double floor = least[cells.column(c)] / 1000;
            values[c] = floor > 0
                    ? Math.log(values[c] > floor ? values[c] : floor)
                    : Math.max(-1e100, Math.min(1e100, values[c]));
        }
        return values;
    }

    private static double[] mapped(double[] values, DoubleUnaryOperator map) {
        for (int c = 0; c < values.length; c++) {
            values[c] = map.applyAsDouble(values[c]);
        }
        return values;
    }

    @Override
    public double[] of(Data data) {
        return features(data, CellRegression.FOLDS);
    }

    @Override
    public double[] leftOut(int i, Data output) {
        return features(output, i % CellRegression.FOLDS);
    }

    private double[] features(Data data, int fold) {
        double[] cells = values.apply(data);
        for (int c = 0; c < cells.length; c++) {
            cells[c] = (cells[c] - origin[c]) * perNoise[c];
        }
        double[] fitted = surfaces[fold].fit(cells);
        return MathArrays.concatenate(
                fitted, leftovers.of(surfaces[fold].residuals(cells, fitted), surfaces[fold], fold));
    }
}
