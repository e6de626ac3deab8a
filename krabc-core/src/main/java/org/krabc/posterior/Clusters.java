package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.modes.Modes;
import org.krabc.learn.internal.surrogate.GaussianMixture;
import org.krabc.space.Theta;

/** The modes of some draws, from the components of a mixture that is fitted to them. */
final class Clusters {
    private static final int MOST_COMPONENTS = 16;
    private static final int MOST_FITTED = 4000;
    private static final int STEPS_ACROSS = 24;
    private static final int BENDS = 24;

    /** How far the log density must fall below that of the lower side. */
    private static final double DEPTH = 2.5;

    private static final double LEAST_SHARE = 0.02;

    private Clusters() {}

    /** A central draw from each part, the heaviest first. */
    static List<Theta> of(Particles particles, UniformRandomProvider random) {
        List<Theta> thetas = particles
                .thetas()
                .subList(0, Math.min(MOST_FITTED, particles.thetas().size()));
        double[][] places = particles.bijector().points(thetas, random);
        GaussianMixture mixture = GaussianMixture.fitAtMost(places, MOST_COMPONENTS, random);
        double[] peaks = mixture.logDensity(Matrices.transpose(
                IntStream.range(0, mixture.size()).mapToObj(mixture::mean).toArray(double[][]::new)));
        int[] parts = Modes.of(peaks, (a, b) -> highestWay(mixture, a, b, random), DEPTH);
        double[][] shares = mixture.read(places).shares();
        Map<Integer, List<Theta>> byPart = new TreeMap<>();
        for (int i = 0; i < thetas.size(); i++) {
            int draw = i;
            byPart.computeIfAbsent(parts[mixture.pick(k -> shares[k][draw], random)], part -> new ArrayList<>())
                    .add(thetas.get(i));
        }
        return byPart.values().stream()
                .filter(part -> part.size() >= LEAST_SHARE * thetas.size())
                .sorted(Comparator.comparingInt(part -> -part.size()))
                .map(part -> central(new Particles(particles.bijector(), part)))
                .distinct()
                .toList();
    }

    /** Along a thin curve the straight way between two centres leaves the ridge, so ways with a bend are tried too. */
    private static double highestWay(GaussianMixture mixture, int a, int b, UniformRandomProvider random) {
        double[] from = mixture.mean(a);
        double[] to = mixture.mean(b);
        double highest = lowestBetween(mixture, from, to);
        for (int attempt = 0; attempt < BENDS; attempt++) {
            double[] bend = attempt % 2 == 0 ? mixture.step(from, a, 1, random) : mixture.step(to, b, 1, random);
            highest = Math.max(highest, Math.min(lowestBetween(mixture, from, bend), lowestBetween(mixture, bend, to)));
        }
        return highest;
    }

    private static double lowestBetween(GaussianMixture mixture, double[] from, double[] to) {
        double[][] way = new double[from.length][STEPS_ACROSS + 1];
        for (int j = 0; j < from.length; j++) {
            for (int step = 0; step <= STEPS_ACROSS; step++) {
                way[j][step] = from[j] + (to[j] - from[j]) * step / STEPS_ACROSS;
            }
        }
        return StatUtils.min(mixture.logDensity(way));
    }

    /** A draw, since the median of a curved part may lie off it. */
    private static Theta central(Particles part) {
        double[][] points = part.points();
        Whitening whitening = Whitening.of(points);
        double[] median = whitening.whiten(part.bijector().coordinates().of(part.median()));
        double[] distances = Arrays.stream(points)
                .mapToDouble(point -> MathArrays.distance(whitening.whiten(point), median))
                .toArray();
        return part.thetas()
                .get(IntStream.range(0, points.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> distances[i]))
                        .orElseThrow());
    }
}
