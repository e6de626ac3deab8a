package org.krabc.models.stable;

import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.kernel.internal.Loops;

/**
 * The factors sqrt(2A) that turn normal rows into stable ones. A is positive stable of index a = alpha/2, by Kanter's
 * form: A = sin(aV)/sin(V) * (sin((1-a)V) / (E sin V))^((1-a)/a), with V uniform on (0, pi) and E exponential.
 */
final class StableFactors {
    /** At a = 1 the form is 0^0. */
    private static final double GREATEST_INDEX = 1 - 1e-12;

    private final double index;
    /** V / pi. */
    private final double[] angles;

    private final double[] logBases;
    private final double[] values;

    StableFactors(double alpha, int count, UniformRandomProvider random) {
        if (!(alpha > 0 && alpha <= 2)) {
            throw new IllegalArgumentException("alpha must be above 0 and at most 2, but it is " + alpha);
        }
        index = Math.min(alpha / 2, GREATEST_INDEX);
        angles = new double[count];
        logBases = new double[count];
        for (int i = 0; i < count; i++) {
            angles[i] = openUnit(random);
            logBases[i] = openUnit(random);
        }
        // Minus E.
        Loops.fastest().log(logBases, count);
        // Separate passes, each simple enough for the JIT to vectorise.
        double[] sines = sinesPi(1, 0);
        double[] ofIndex = sinesPi(index, 0);
        double[] ofRest = sinesPi(1 - index, 0);
        for (int i = 0; i < count; i++) {
            logBases[i] = ofRest[i] / (-logBases[i] * sines[i]);
        }
        Loops.fastest().log(logBases, count);
        values = logBases.clone();
        Loops.fastest().exp(values, (1 - index) / (2 * index), count);
        for (int i = 0; i < count; i++) {
            values[i] *= Math.sqrt(2 * ofIndex[i] / sines[i]);
        }
    }

    private static double openUnit(UniformRandomProvider random) {
        return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    double[] values() {
        return values;
    }

    /** The derivatives of the factors' logarithms by alpha. */
    double[] logSlopes() {
        double[] slopes = cotangentsPi(index);
        double[] ofRest = cotangentsPi(1 - index);
        double ratio = (1 - index) / index;
        double perSquare = 1 / (index * index);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = (Math.PI * angles[i] * (slopes[i] - ratio * ofRest[i]) - logBases[i] * perSquare) / 4;
        }
        return slopes;
    }

    private double[] cotangentsPi(double multiple) {
        return MathArrays.ebeDivide(sinesPi(-multiple, 0.5), sinesPi(multiple, 0));
    }

    /** sin(pi (multiple * angle + offset)) for each angle. */
    private double[] sinesPi(double multiple, double offset) {
        double[] sines = new double[angles.length];
        for (int i = 0; i < sines.length; i++) {
            double x = multiple * angles[i] + offset;
            sines[i] = Math.min(x, 1 - x);
        }
        Sines.ofHalfTurns(sines);
        return sines;
    }
}
