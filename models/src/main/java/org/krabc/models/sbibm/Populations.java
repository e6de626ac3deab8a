package org.krabc.models.sbibm;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Two populations that act on each other, solved by classical Runge-Kutta steps on their logarithms. */
final class Populations {
    private static final int READINGS = 10;

    private Populations() {}

    /** The share of a million people who are infected on days 0, 17, ..., 153, from beta and gamma. */
    static double[] infectedShares(double[] rates) {
        double[] both = solve(
                infected -> -rates[0] * infected,
                susceptible -> rates[0] * susceptible - rates[1],
                new double[] {1 - 1e-6, 1e-6},
                17,
                68);
        return Arrays.copyOfRange(both, READINGS, 2 * READINGS);
    }

    /** The prey at times 0, 2.1, ..., 18.9 and then the predators, from alpha, beta, gamma and delta. */
    static double[] preyAndPredators(double[] rates) {
        return solve(
                predators -> rates[0] - rates[1] * predators,
                prey -> rates[3] * prey - rates[2],
                new double[] {30, 1},
                2.1,
                105);
    }

    /** The readings of the first population and then of the second. Each grows at a rate that the other's size sets. */
    private static double[] solve(
            DoubleUnaryOperator first, DoubleUnaryOperator second, double[] start, double gap, int stepsPerGap) {
        double[] readings = new double[2 * READINGS];
        double h = gap / stepsPerGap;
        double u = Math.log(start[0]);
        double v = Math.log(start[1]);
        for (int reading = 0; reading < READINGS; reading++) {
            for (int step = 0; step < stepsPerGap && reading > 0; step++) {
                double u1 = first.applyAsDouble(Math.exp(v));
                double v1 = second.applyAsDouble(Math.exp(u));
                double u2 = first.applyAsDouble(Math.exp(v + h / 2 * v1));
                double v2 = second.applyAsDouble(Math.exp(u + h / 2 * u1));
                double u3 = first.applyAsDouble(Math.exp(v + h / 2 * v2));
                double v3 = second.applyAsDouble(Math.exp(u + h / 2 * u2));
                double u4 = first.applyAsDouble(Math.exp(v + h * v3));
                double v4 = second.applyAsDouble(Math.exp(u + h * u3));
                u += h / 6 * (u1 + 2 * u2 + 2 * u3 + u4);
                v += h / 6 * (v1 + 2 * v2 + 2 * v3 + v4);
            }
            readings[reading] = Math.exp(u);
            readings[READINGS + reading] = Math.exp(v);
        }
        return readings;
    }
}
