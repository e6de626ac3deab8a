package org.krabc.baselines.bo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Finds where the expected improvement is high: random candidates, then gradient ascent from the best. */
record Acquisition(Box box, Workload effort, UniformRandomProvider random) {
    /** Candidates near the incumbent are from 1 down to this power of ten of a length scale away. */
    private static final double DECADES = 3;

    private static final double FIRST_STEP = 0.05;

    /** In length scales. A climb whose steps have shrunk to this is at its top. */
    private static final double SHORTEST_STEP = 1e-6;

    private record Candidate(double[] point, double improvement) {}

    double[] next(Emulator surrogate) {
        double[] lengths = IntStream.range(0, box.dimension())
                .mapToDouble(surrogate::length)
                .toArray();
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < effort.candidates(); i++) {
            double[] point = i % 2 == 0 ? box.draw(random) : near(surrogate.incumbent(), lengths);
            candidates.add(new Candidate(point, surrogate.improvement(point)));
        }
        Comparator<Candidate> byImprovement = Comparator.comparingDouble(Candidate::improvement);
        return candidates.stream()
                .sorted(byImprovement.reversed())
                .limit(effort.climbs())
                .map(candidate -> climb(candidate, surrogate, lengths))
                .max(byImprovement)
                .orElseThrow()
                .point();
    }

    private double[] near(double[] centre, double[] lengths) {
        double reach = Math.pow(10, -DECADES * random.nextDouble()) / Math.sqrt(centre.length);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] point = centre.clone();
        for (int j = 0; j < point.length; j++) {
            point[j] += reach * lengths[j] * normal.sample();
        }
        return box.nearest(point);
    }

    /** Projected steps along the gradient, in units of the length scales, that grow after a gain and else shrink. */
    private Candidate climb(Candidate start, Emulator surrogate, double[] lengths) {
        Candidate best = start;
        double[] direction = uphill(best.point(), surrogate, lengths);
        double size = FIRST_STEP;
        for (int step = 0; step < effort.climbSteps() && size > SHORTEST_STEP; step++) {
            double[] point = box.nearest(MathArrays.ebeAdd(best.point(), MathArrays.scale(size, direction)));
            double improvement = surrogate.improvement(point);
            if (improvement > best.improvement()) {
                best = new Candidate(point, improvement);
                direction = uphill(point, surrogate, lengths);
                size *= 1.5;
            } else {
                size /= 3;
            }
        }
        return best;
    }

    private static double[] uphill(double[] point, Emulator surrogate, double[] lengths) {
        double[] slope = MathArrays.ebeMultiply(surrogate.gradient(point), lengths);
        for (int j = 0; j < slope.length; j++) {
            // A push against a wall would use up the step.
            if (slope[j] < 0 ? point[j] < 1e-12 : point[j] > 1 - 1e-12) {
                slope[j] = 0;
            }
        }
        double norm = MathArrays.safeNorm(slope);
        return norm > 1e-300
                ? MathArrays.scale(1 / norm, MathArrays.ebeMultiply(slope, lengths))
                : new double[slope.length];
    }
}
