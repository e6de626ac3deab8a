package org.krabc.baselines.internal;

import java.util.Arrays;
import java.util.List;
import org.krabc.kernel.internal.Loops;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Averages of parameter values, on their natural scale and moved into the space if they fall outside it. */
public final class Means {
    private Means() {}

    /** The plain mean. */
    public static Theta of(ParameterSpace space, List<Theta> points) {
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1.0 / points.size());
        return weighted(space, points, weights);
    }

    /** The weighted sum; the weights are taken as they are. */
    public static Theta weighted(ParameterSpace space, List<Theta> points, double[] weights) {
        double[] sum = new double[space.dimension()];
        for (int i = 0; i < weights.length; i++) {
            Loops.plain().addScaled(sum, weights[i], points.get(i).values(), sum.length);
        }
        return space.nearest(sum);
    }
}
