package org.krabc.kernel;

import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.kernel.internal.Loops;

/**
 * Kernel herding under a Gaussian kernel. Point t + 1 maximises Σ wᵢ k(x, xᵢ) − Σ k(x, herded) / (t + 1) over a
 * continuous space, so the points follow the weights, and spread out where the weights are near 0.
 */
public final class Herding {
    private final Loops loops;

    private Herding(Loops loops) {
        this.loops = loops;
    }

    /** On vector instructions where they are available, else {@link #plain}. */
    public static Herding fastest() {
        return new Herding(Loops.fastest());
    }

    /** In scalar Java. */
    public static Herding plain() {
        return new Herding(Loops.plain());
    }

    /**
     * Herds {@code count} points. The first is the mode of the weighted sum. No argument is changed.
     *
     * @param project moves a point, in place, into the space that may be searched
     */
    public double[][] herd(
            double[][] points,
            double[] weights,
            double bandwidth,
            int count,
            Consumer<double[]> project,
            UniformRandomProvider random) {
        if (points.length == 0 || points.length != weights.length || !(bandwidth > 0)) {
            throw new IllegalArgumentException("herding needs a point, one weight per point and a bandwidth above 0");
        }
        Frame frame = new Frame(Points.median(points), bandwidth, project);
        Herd herd = new Herd(loops, Points.rescaled(points, frame.origin, bandwidth), weights, count, frame, random);
        double[][] herded = new double[count][];
        for (int t = 0; t < count; t++) {
            herded[t] = herd.next().clone();
            frame.leave(herded[t]);
        }
        return herded;
    }

    /** Centred coordinates of unit bandwidth, in which gradients do not cancel however far the points are from 0. */
    record Frame(double[] origin, double bandwidth, Consumer<double[]> projectOutside) {

        void project(double[] x) {
            leave(x);
            double scale = 1 / bandwidth;
            for (int j = 0; j < x.length; j++) {
                x[j] = (x[j] - origin[j]) * scale;
            }
        }

        private void leave(double[] x) {
            for (int j = 0; j < x.length; j++) {
                x[j] = origin[j] + bandwidth * x[j];
            }
            projectOutside.accept(x);
        }
    }
}
