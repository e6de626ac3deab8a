package org.krabc.baselines.regression;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.krabc.kernel.internal.Loops;

/**
 * Weighted linear regression. Features can outnumber the draws or repeat each other, so each response gets the ridge
 * that generalised cross-validation prefers; where the data allow it, that is next to none.
 */
final class LocalLinear {
    /** The ridges tried, as powers of ten times the largest squared singular value. */
    private static final int LEAST_POWER = -20;

    private static final int GREATEST_POWER = 2;

    private LocalLinear() {}

    /** The fitted responses at {@code query}. */
    static double[] predict(double[][] features, double[][] responses, double[] weights, double[] query) {
        double[] shares = MathArrays.normalizeArray(weights, 1);
        double[] featureMean = mean(features, shares);
        double[] prediction = mean(responses, shares);
        SimpleMatrix x = centred(features, featureMean, shares);
        SimpleMatrix y = centred(responses, prediction, shares);
        double unit = x.elementMaxAbs();
        if (!(unit > 0 && Double.isFinite(unit))) {
            return prediction;
        }
        SimpleSVD<SimpleMatrix> svd = x.divide(unit).svd(true);
        double[] singular = svd.getSingularValues();
        SimpleMatrix offset = new SimpleMatrix(MathArrays.ebeSubtract(query, featureMean)).divide(unit);
        SimpleMatrix along = svd.getV().transpose().mult(offset);
        SimpleMatrix projections = svd.getU().transpose().mult(y);
        SimpleMatrix unexplained = y.minus(svd.getU().mult(projections));
        for (int j = 0; j < prediction.length; j++) {
            double[] projection = projections.getColumn(j).getDDRM().getData();
            double ridge = ridge(
                    singular, projection, Math.pow(unexplained.getColumn(j).normF(), 2), weights.length);
            for (int k = 0; k < singular.length; k++) {
                prediction[j] += along.get(k) * singular[k] / (singular[k] * singular[k] + ridge) * projection[k];
            }
        }
        return prediction;
    }

    private static double ridge(double[] singular, double[] projection, double unexplained, int count) {
        double largest = Math.pow(StatUtils.max(singular), 2);
        double best = Double.POSITIVE_INFINITY;
        double lowestScore = Double.POSITIVE_INFINITY;
        for (double power = GREATEST_POWER; power >= LEAST_POWER; power -= 0.5) {
            double ridge = largest * Math.pow(10, power);
            double residual = unexplained;
            double freedom = count - 1;
            for (int k = 0; k < singular.length; k++) {
                double shrunk = ridge / (singular[k] * singular[k] + ridge);
                residual += Math.pow(shrunk * projection[k], 2);
                freedom -= 1 - shrunk;
            }
            // With little freedom left the score is 0 / 0, and would choose to interpolate the noise.
            if (freedom >= count / 4.0 && residual / (freedom * freedom) < lowestScore) {
                lowestScore = residual / (freedom * freedom);
                best = ridge;
            }
        }
        return best;
    }

    private static double[] mean(double[][] rows, double[] shares) {
        // Measured from the first row, so that equal rows have exactly no spread.
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            Loops.plain().addScaled(sum, shares[i], MathArrays.ebeSubtract(rows[i], rows[0]), sum.length);
        }
        return MathArrays.ebeAdd(rows[0], sum);
    }

    private static SimpleMatrix centred(double[][] rows, double[] mean, double[] shares) {
        return new SimpleMatrix(IntStream.range(0, rows.length)
                .mapToObj(i -> MathArrays.scale(Math.sqrt(shares[i]), MathArrays.ebeSubtract(rows[i], mean)))
                .toArray(double[][]::new));
    }
}
