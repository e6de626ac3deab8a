package org.krabc.learn.internal.network;

import java.util.function.IntPredicate;

/** The loss of a network whose one output is the log odds that an example's label is true. */
public record CrossEntropy(IntPredicate label) implements Network.Loss {
    @Override
    public double of(int example, float[] outputs, float[] slopes, int at) {
        int sign = label.test(example) ? 1 : -1;
        double margin = sign * outputs[at];
        double odds = Math.exp(-Math.abs(margin));
        slopes[at] = (float) (-sign * (margin > 0 ? odds : 1) / (1 + odds));
        return Math.log(1 + odds) + Math.max(0, -margin);
    }
}
