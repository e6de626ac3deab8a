package org.krabc.kernel;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.EnergyMatrix;
import org.krabc.data.Features;
import org.krabc.kernel.internal.Loops;

/** A Gaussian kernel on data sets, whose bandwidth follows the median distance between the simulations that it weighs. */
public enum DataKernel {
    /** On the Euclidean distance between features. */
    FEATURES {
        @Override
        public Features kept(Data observed, Features features) {
            return features;
        }

        @Override
        public double[] distances(Data shape, double[][] simulated, double[] observed) {
            return Arrays.stream(simulated)
                    .mapToDouble(each -> MathArrays.distance(each, observed))
                    .toArray();
        }

        @Override
        public Weights weigh(Data shape, double[][] simulated, double[] observed, double timesMedian, double delta) {
            double offset = MathArrays.distance(simulated[0], observed);
            double bandwidth =
                    timesMedian * Points.medianDistance(simulated, offset > 0 && offset < 1e150 ? offset : 1);
            return new Weights(KernelAbc.fastest().weights(simulated, observed, bandwidth, delta), bandwidth);
        }
    },

    /** With the linear-time energy distance between rows as the squared distance. An estimate below 0 counts as 0. */
    ENERGY {
        @Override
        public Features kept(Data observed, Features features) {
            return new EnergyMatrix(observed, Loops.fastest())::keep;
        }

        @Override
        public double[] distances(Data shape, double[][] simulated, double[] observed) {
            EnergyMatrix energy = new EnergyMatrix(shape, Loops.fastest());
            return Arrays.stream(simulated)
                    .mapToDouble(each -> energy.between(new double[][] {each, observed})[1][0])
                    .toArray();
        }

        @Override
        public Weights weigh(Data shape, double[][] simulated, double[] observed, double timesMedian, double delta) {
            Loops loops = Loops.fastest();
            int n = simulated.length;
            double[][] sets = Arrays.copyOf(simulated, n + 1);
            sets[n] = observed;
            double[][] matrix = new EnergyMatrix(shape, loops).between(sets);
            double bandwidth = timesMedian * medianDistance(matrix, n);
            for (double[] row : matrix) {
                // Rows too large to be squared give NaN, and are as far as can be.
                Arrays.setAll(row, k -> Double.isNaN(row[k]) ? Double.MAX_VALUE : Math.max(0, row[k]));
                loops.exp(row, -0.5 / (bandwidth * bandwidth), row.length);
            }
            return new Weights(IndefiniteSolver.solve(loops, matrix, n * delta, matrix[n]), bandwidth);
        }
    };

    /** One weight per simulation, and the bandwidth that gave them. */
    public record Weights(double[] values, double bandwidth) {
        public double sum() {
            return Arrays.stream(values).sum();
        }
    }

    /** What is kept of each data set, given the problem's features. */
    public abstract Features kept(Data observed, Features features);

    /** How far each simulation is from the observed data, in an order that agrees with the kernel. */
    public abstract double[] distances(Data shape, double[][] simulated, double[] observed);

    /** The weights of kernel ABC, from what is {@link #kept} of at least one simulation and of the observed data. */
    public abstract Weights weigh(
            Data shape, double[][] simulated, double[] observed, double timesMedian, double delta);

    /** As {@link Points#medianDistance}, from the sizes of estimated squares: near the truth, half of them are negative. */
    private static double medianDistance(double[][] squared, int n) {
        double[] sizes = Arrays.stream(squared, 0, Math.min(n, Points.MOST_FOR_MEDIAN))
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .toArray();
        return sizes.length == 0 ? 1 : Math.sqrt(new Median().evaluate(sizes));
    }
}
