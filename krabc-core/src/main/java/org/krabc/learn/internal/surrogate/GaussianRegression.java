package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Cholesky;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.kernel.internal.Cores;

/** Outputs are Gaussian. Their means and log variances are polynomials of the inputs, and their correlations fixed. */
final class GaussianRegression implements Surrogate {
    private static final int SCORING_STEPS = 8;
    private static final double LEAST_VARIANCE = 1e-18;
    private static final int MOST_REFITS = 3;

    /** Log weights that change by less than this, in the mean square, are not worth a refit. */
    private static final double LEAST_CHANGE = 0.1;

    /** The most products to spend on refitting the means with each output's own weights. */
    private static final double MOST_WORK = 4e8;

    /** The polynomials of one output. Its log variance is kept to the range that it had on the simulations. */
    private record Output(double[] mean, double[] logVariance, double lowest, double highest) {
        double[] logVariances(double[][] design) {
            double[] logs = Matrices.combine(Arrays.copyOf(design, logVariance.length), logVariance, design[0].length);
            for (int i = 0; i < logs.length; i++) {
                logs[i] = Math.max(lowest, Math.min(highest, logs[i]));
            }
            return logs;
        }
    }

    /** Residuals that are independent N(0, 1) if the model is right, and the log determinant of the map to them. */
    record Residuals(double[][] columns, double[] logJacobian) {}

    private final Basis basis;
    private final Output[] outputs;
    private final Cholesky correlation;

    /** Fits polynomials of these degrees. */
    GaussianRegression(Pairs pairs, int meanDegree, int varianceDegree) {
        basis = new Basis(pairs.inputs().length, Math.max(meanDegree, varianceDegree));
        double[][] design = basis.at(pairs.inputs());
        double[] even = Columns.constant(1, pairs.size());
        PolynomialFit means = new PolynomialFit(basis, meanDegree, design, even);
        PolynomialFit variances = new PolynomialFit(basis, varianceDegree, design, even);
        double work = Math.pow(means.size(), 2) * pairs.size() * pairs.outputs().length;
        int refits = varianceDegree == 0 ? 0 : (int) Math.min(MOST_REFITS, MOST_WORK / work);
        outputs = new Output[pairs.outputs().length];
        Cores.forRange(0, outputs.length, outputs.length, j -> {
            double[] target = pairs.outputs()[j];
            outputs[j] = fit(target, means, variances);
            double[] before = new double[pairs.size()];
            for (int refit = 0; refit < refits; refit++) {
                double[] logVariances = outputs[j].logVariances(design);
                if (StatUtils.variance(MathArrays.ebeSubtract(logVariances, before)) < LEAST_CHANGE) {
                    break;
                }
                before = logVariances;
                double[] weights = Columns.exp(logVariances, -1);
                outputs[j] = fit(target, new PolynomialFit(basis, meanDegree, design, weights), variances);
            }
        });
        correlation = new Cholesky(shrunkCorrelation(standardised(pairs).columns()));
    }

    @Override
    public double[] logDensity(Pairs pairs) {
        Residuals residuals = residuals(pairs);
        double[] logs = residuals.logJacobian();
        for (double[] column : residuals.columns()) {
            Columns.subtractHalfSquares(logs, column);
        }
        return logs;
    }

    Residuals residuals(Pairs pairs) {
        Residuals standard = standardised(pairs);
        correlation.whiten(standard.columns());
        double logDeterminant = IntStream.range(0, outputs.length)
                .mapToDouble(j -> Math.log(correlation.diagonal(j)))
                .sum();
        return new Residuals(standard.columns(), Columns.shifted(standard.logJacobian(), -logDeterminant));
    }

    /** Each output's residuals in its own standard deviations, still correlated. */
    Residuals standardised(Pairs pairs) {
        double[][] design = basis.at(pairs.inputs());
        double[][] columns = new double[outputs.length][];
        double[] logJacobian = new double[pairs.size()];
        for (int j = 0; j < outputs.length; j++) {
            double[] logVariances = outputs[j].logVariances(design);
            double[] residuals = pairs.outputs()[j].clone();
            for (int k = 0; k < outputs[j].mean().length; k++) {
                Columns.add(residuals, -outputs[j].mean()[k], design[k]);
            }
            columns[j] = Columns.product(residuals, Columns.exp(logVariances, -0.5));
            Columns.add(logJacobian, -0.5, logVariances);
        }
        return new Residuals(columns, logJacobian);
    }

    /** The mean by least squares, and then the log variance by Fisher scoring on the squared residuals. */
    private static Output fit(double[] target, PolynomialFit means, PolynomialFit variances) {
        int size = target.length;
        PolynomialFit.Fit mean = means.shrunk(target);
        double[] residuals = means.residuals(target, mean.coefficients());
        double[] squares = Columns.shifted(
                MathArrays.scale(size / Math.max(1, size - mean.freedom()), Columns.product(residuals, residuals)),
                LEAST_VARIANCE);
        double[] coefficients = new double[variances.size()];
        coefficients[0] = Math.log(StatUtils.mean(squares));
        double[] logs = Columns.constant(coefficients[0], size);
        for (int step = 1; step <= SCORING_STEPS && variances.size() > 1; step++) {
            double[] working = Columns.product(squares, Columns.exp(logs, -1));
            for (int i = 0; i < size; i++) {
                // An uncapped step would overshoot where the variance is still far too small.
                working[i] = logs[i] + Math.min(working[i], 15) - 1;
            }
            coefficients = step < SCORING_STEPS
                    ? variances.plain(working)
                    : variances.shrunk(working).coefficients();
            logs = variances.fitted(coefficients);
        }
        return new Output(mean.coefficients(), coefficients, Columns.quantile(logs, 0.005), StatUtils.max(logs));
    }

    /** The second moments of residuals, with correlations shrunk by the share of their size that is sampling noise. */
    private static double[][] shrunkCorrelation(double[][] residuals) {
        int size = residuals[0].length;
        double[][] products = Matrices.gram(residuals);
        double noise = 0;
        double total = 0;
        for (int j = 0; j < products.length; j++) {
            for (int k = 0; k < j; k++) {
                double square = products[j][k] * products[j][k] / (products[j][j] * products[k][k] + 1e-200);
                noise += (1 - square) * (1 - square) / size;
                total += square;
            }
        }
        double kept = total > noise ? 1 - noise / total : 0;
        double[][] correlation = new double[products.length][products.length];
        for (int j = 0; j < products.length; j++) {
            for (int k = 0; k <= j; k++) {
                correlation[j][k] =
                        j == k ? 1 : kept * products[j][k] / Math.sqrt(products[j][j] * products[k][k] + 1e-200);
            }
        }
        return correlation;
    }
}
