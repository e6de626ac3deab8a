package org.krabc.learn.internal;

import org.krabc.learn.internal.network.Network;

/**
 * The loss of a network whose outputs are a mixture of logistic laws: minus the log of the chance that it gives to an interval. So one
 * loss serves numbers, counts and yes or no. The outputs are each part's log weight, centre and log sharpness.
 *
 * @param ends the lower and the upper end of each example's interval
 */
record LogisticMixture(double[][] ends) implements Network.Loss {
    private static final int PARTS = 3;
    static final int OUTPUTS = 3 * PARTS;

    /** An interval that lies further from a part than this many of its scales counts as lying there. */
    private static final double TAIL = 20;

    /** The limit of a log weight and of a log sharpness. */
    private static final double LIMIT = 6;

    /** The sharpness of a logistic law of variance 1. */
    private static final double STANDARD = Math.PI / Math.sqrt(3);

    @Override
    public double of(int example, float[] outputs, float[] slopes, int at) {
        double[] weights = new double[PARTS];
        double[] chances = new double[PARTS];
        double allWeights = 0;
        double chance = 0;
        for (int k = 0; k < PARTS; k++) {
            int part = at + 3 * k;
            weights[k] = Math.exp(limited(outputs[part], LIMIT));
            double sharpness = STANDARD * Math.exp(limited(outputs[part + 2], LIMIT));
            double low = (ends[0][example] - outputs[part + 1]) * sharpness;
            double high = (ends[1][example] - outputs[part + 1]) * sharpness;
            double back = low > TAIL ? TAIL - low : high < -TAIL ? -TAIL - high : 0;
            low = limited(low + back, 2 * TAIL);
            high = limited(high + back, 2 * TAIL);
            double oddsBelow = Math.exp(low);
            double oddsAbove = Math.exp(-high);
            double inside = 1 - oddsBelow * oddsAbove + 1e-14;
            double notBelow = 1 / (1 + oddsBelow);
            double notAbove = 1 / (1 + oddsAbove);
            chances[k] = weights[k] * notBelow * notAbove * inside;
            slopes[part + 1] = (float) (sharpness * (notBelow - notAbove));
            slopes[part + 2] = (float)
                    (low * (1 - notBelow) - high * (1 - notAbove) - (high - low) * oddsBelow * oddsAbove / inside);
            allWeights += weights[k];
            chance += chances[k];
        }
        for (int k = 0; k < PARTS; k++) {
            int part = at + 3 * k;
            float share = (float) (chances[k] / chance);
            slopes[part] = inward(outputs[part], (float) (weights[k] / allWeights) - share);
            slopes[part + 1] *= share;
            slopes[part + 2] = inward(outputs[part + 2], slopes[part + 2] * share);
        }
        return Math.log(allWeights / chance);
    }

    private static double limited(double value, double limit) {
        return value > limit ? limit : value < -limit ? -limit : value;
    }

    /** An output that is beyond its limit is not pushed further. */
    private static float inward(float output, float slope) {
        return Math.abs(output) > LIMIT && output * slope < 0 ? 0 : slope;
    }
}
