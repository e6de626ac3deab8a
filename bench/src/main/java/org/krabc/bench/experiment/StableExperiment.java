package org.krabc.bench.experiment;

import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.internal.math.Sums;
import org.krabc.kernel.internal.Loops;
import org.krabc.models.stable.StableLaw;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Section 4.4 of the paper, in one of its dimensions. */
record StableExperiment(int dimension) implements Experiment {
    private static final ParameterSpace SPACE = StableLaw.space();
    private static final int ROWS = 1000;

    @Override
    public String name() {
        return "stable-" + dimension;
    }

    @Override
    public String description() {
        return "The index and shape of an elliptical stable law in " + dimension + " dimensions";
    }

    @Override
    public ParameterSpace space() {
        return SPACE;
    }

    @Override
    public Simulator simulator() {
        return new StableLaw(dimension, ROWS);
    }

    @Override
    public Simulator trainingSimulator() {
        return new StableLaw(dimension, ROWS * 3 / 4);
    }

    @Override
    public Theta truth() {
        return SPACE.theta(1.3, 1, 0.2);
    }

    @Override
    public int batch() {
        return 100;
    }

    @Override
    public int budget() {
        return 1400;
    }

    @Override
    public Features features(Data observed) {
        return StableExperiment::logMoments;
    }

    /** A bounded kernel, because the energy distance between two heavy-tailed samples is mostly their largest row. */
    @Override
    public Discrepancy heldOutError() {
        return Discrepancy.mmd(Math.sqrt(2.0 * dimension));
    }

    @Override
    public Map<String, Double> errors(Theta estimate) {
        double[] misses = MathArrays.ebeSubtract(estimate.values(), truth().values());
        return Map.of("mse", StatUtils.sumSq(misses) / misses.length);
    }

    /** The mean and standard deviation of the rows' log lengths, along (1, ..., 1) and across it. */
    private static double[] logMoments(Data data) {
        double[] along = new double[data.rows()];
        double[] across = new double[data.rows()];
        for (int j = 0; j < data.columns(); j++) {
            double[] column = data.column(j);
            for (int i = 0; i < along.length; i++) {
                along[i] += column[i];
                across[i] += column[i] * column[i];
            }
        }
        double share = 1.0 / data.columns();
        for (int i = 0; i < along.length; i++) {
            along[i] *= along[i] * share;
        }
        for (int i = 0; i < along.length; i++) {
            across[i] = Math.max(across[i] - along[i], 1e-15 * along[i] + Double.MIN_NORMAL);
        }
        for (int i = 0; i < along.length; i++) {
            along[i] = Math.max(along[i], Double.MIN_NORMAL);
        }
        return MathArrays.concatenate(momentsOfLogRoots(along), momentsOfLogRoots(across));
    }

    private static double[] momentsOfLogRoots(double[] squares) {
        int n = squares.length;
        Loops loops = Loops.fastest();
        loops.log(squares, n);
        double mean = Sums.of(squares, 0, n) / n;
        for (int i = 0; i < n; i++) {
            squares[i] -= mean;
        }
        return new double[] {mean / 2, Math.sqrt(loops.dot(squares, 0, squares, n) / Math.max(1, n - 1)) / 2};
    }
}
