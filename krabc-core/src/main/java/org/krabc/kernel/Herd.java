package org.krabc.kernel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.kernel.internal.Loops;

/** One run of herding: each point is the best of a few gradient ascents from the most promising candidates. */
final class Herd {
    private static final int STARTS = 4;
    private static final int STEPS = 25;
    /** After these, only the highest ascent goes on. Finishing all would lower the MMD by under 0.2%. */
    private static final int STEPS_OF_ALL = 1;
    /** The first point is the estimate, so it is worth climbing to the very top. */
    private static final int STEPS_TO_MODE = 300;

    private static final double TOLERANCE = 1e-3;
    private static final double TOLERANCE_OF_MODE = 1e-7;

    private static final int FRESH_CANDIDATES = 16;
    private static final double[] JITTERS = {0.1, 0.5, 1, 3};

    private final Loops loops;
    private final Herding.Frame frame;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final KernelSum objective;
    private final Ascent[] ascents = new Ascent[STARTS];
    private final int given;
    /** The given points, then the herded ones. */
    private final double[][] known;

    private final double[] givenByCoordinate;
    private final double[] attraction;
    private final double[] repulsion;
    private final double[] kernels;
    private final double[][] fresh;
    private final double[] freshValues = new double[FRESH_CANDIDATES];
    private final double[][] starts = new double[STARTS][];
    private final double[] scores = new double[STARTS];
    private int herded;

    Herd(
            Loops loops,
            double[][] points,
            double[] weights,
            int count,
            Herding.Frame frame,
            UniformRandomProvider random) {
        this.loops = loops;
        this.frame = frame;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        objective = new KernelSum(loops, points, weights, count);
        Arrays.setAll(ascents, i -> new Ascent(objective, frame::project, points[0].length));
        given = points.length;
        known = Arrays.copyOf(points, given + count);
        givenByCoordinate = Points.byCoordinate(points, given);
        attraction = new double[given];
        objective.values(points, attraction);
        repulsion = new double[given];
        kernels = new double[given];
        fresh = new double[FRESH_CANDIDATES][points[0].length];
    }

    double[] next() {
        chooseStarts();
        double tolerance = herded == 0 ? TOLERANCE_OF_MODE : TOLERANCE;
        Ascent highest = ascents[0];
        for (int i = 0; i < STARTS; i++) {
            ascents[i].startAt(starts[i]);
            ascents[i].climb(herded == 0 ? STEPS_TO_MODE : STEPS_OF_ALL, tolerance);
            highest = ascents[i].value() > highest.value() ? ascents[i] : highest;
        }
        highest.climb(STEPS - STEPS_OF_ALL, tolerance);
        double[] best = highest.point();
        known[given + herded++] = best;
        objective.add(best, -1.0 / (herded + 1));
        loops.squaredDistances(best, givenByCoordinate, given, given, kernels, 0);
        loops.exp(kernels, -0.5, given);
        loops.addScaled(repulsion, 1, kernels, given);
        return best;
    }

    private void chooseStarts() {
        Arrays.fill(starts, known[0]);
        Arrays.fill(scores, Double.NEGATIVE_INFINITY);
        double share = 1.0 / (herded + 1);
        for (int i = 0; i < given; i++) {
            keepIfAmongBest(known[i], attraction[i] - share * repulsion[i]);
        }
        for (int i = 0; i < FRESH_CANDIDATES; i++) {
            double[] centre = known[random.nextInt(given + herded)];
            double spread = JITTERS[i % JITTERS.length] / Math.sqrt(centre.length);
            for (int j = 0; j < centre.length; j++) {
                fresh[i][j] = centre[j] + spread * normal.sample();
            }
            frame.project(fresh[i]);
        }
        objective.values(fresh, freshValues);
        for (int i = 0; i < FRESH_CANDIDATES; i++) {
            keepIfAmongBest(fresh[i], freshValues[i]);
        }
    }

    private void keepIfAmongBest(double[] x, double score) {
        for (int i = STARTS - 1; i >= 0 && score > scores[i]; i--) {
            if (i + 1 < STARTS) {
                starts[i + 1] = starts[i];
                scores[i + 1] = scores[i];
            }
            starts[i] = x;
            scores[i] = score;
        }
    }
}
