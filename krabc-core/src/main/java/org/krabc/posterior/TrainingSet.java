package org.krabc.posterior;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * The simulations that a surrogate learns from: those near the posterior, so that it spends nothing on fitting far ones.
 * They are chosen by where they were made and never by what they gave, so their outputs stay a fair sample.
 */
final class TrainingSet {
    /** The share of the particles that may lie outside. */
    private static final double OUTSIDE = 0.002;

    /** Simulations that are likelier than this share of the particles are its core. */
    private static final double OUTSIDE_CORE = 0.3;

    private static final double CORE_WEIGHT = 4;

    /** How many standard deviations the set reaches beyond the usual distance of its likely simulations. */
    private static final double REACH = 3;

    private static final int SAMPLE = 1500;

    private final List<Simulated> everywhere;
    private final List<Simulated> succeeded;
    private final List<Archive.Visit> visits;
    private final Set<Simulated> core;

    private TrainingSet(
            List<Simulated> everywhere, List<Simulated> succeeded, List<Archive.Visit> visits, Set<Simulated> core) {
        this.everywhere = everywhere;
        this.succeeded = succeeded;
        this.visits = visits;
        this.core = core;
    }

    /** Every simulation that the prior allows. */
    static TrainingSet everywhere(Archive archive, Bijector bijector) {
        Predicate<Theta> allowed = theta -> bijector.space().logDensity(theta) > Double.NEGATIVE_INFINITY;
        List<Simulated> all = archive.succeeded().stream()
                .filter(one -> allowed.test(one.theta()))
                .toList();
        return new TrainingSet(
                thinned(all, SAMPLE),
                all,
                archive.visits().stream()
                        .filter(visit -> allowed.test(bijector.coordinates().theta(visit.point())))
                        .toList(),
                Set.of());
    }

    /**
     * The part of this set about the simulations that are as likely as the particles, or else about the likeliest {@code
     * fewest}. It is an ellipsoid, since what lies between modes and in a curve's bend teaches a surrogate much.
     */
    TrainingSet near(Particles particles, Likelihood likelihood, int fewest, UniformRandomProvider random) {
        double[] ofParticles = likelihood.penalised(particles.thetas(), random);
        double[] scores =
                scores(succeeded.stream().map(Simulated::theta).toList(), particles.bijector(), likelihood, random);
        double least = Math.min(
                Columns.quantile(ofParticles, OUTSIDE), Columns.quantile(scores, 1 - (double) fewest / scores.length));
        Set<Simulated> likely = new LinkedHashSet<>(atLeast(least, succeeded, scores));
        Whitening whitening = Whitening.of(Simulated.points(List.copyOf(likely)));
        double radius = Math.sqrt(whitening.rank()) + REACH;
        Predicate<double[]> inside =
                point -> !whitening.breaksConstant(point) && MathArrays.safeNorm(whitening.whiten(point)) <= radius;
        return new TrainingSet(
                everywhere,
                succeeded.stream()
                        .filter(one -> likely.contains(one) || inside.test(one.point()))
                        .toList(),
                visits.stream().filter(visit -> inside.test(visit.point())).toList(),
                Set.copyOf(atLeast(Columns.quantile(ofParticles, OUTSIDE_CORE), succeeded, scores)));
    }

    /** The part of this set that lies in a region. */
    TrainingSet within(Predicate<double[]> region) {
        return new TrainingSet(
                everywhere,
                succeeded.stream().filter(one -> region.test(one.point())).toList(),
                visits.stream().filter(visit -> region.test(visit.point())).toList(),
                Set.of());
    }

    /**
     * This set, with its {@link WildRuns} taken as failed. The likelihood is the chance of a run that is not wild times the density
     * given that, so nothing is lost, and the surrogate is spared outputs that would dwarf all others.
     */
    TrainingSet withoutWildRuns(Data observed, int fewest) {
        List<Simulated> kept = WildRuns.dyingOutOrRunningAway(observed).without(succeeded, fewest);
        if (kept.size() == succeeded.size()) {
            return this;
        }
        Set<double[]> points = Collections.newSetFromMap(new IdentityHashMap<>());
        kept.forEach(one -> points.add(one.point()));
        return new TrainingSet(
                everywhere,
                kept,
                visits.stream()
                        .map(visit -> new Archive.Visit(visit.point(), points.contains(visit.point())))
                        .toList(),
                core);
    }

    /** A sample of all simulations that succeeded, inside or not. */
    List<Simulated> everywhere() {
        return everywhere;
    }

    int size() {
        return succeeded.size();
    }

    /** Whether the simulations were not all made at one point. */
    boolean isSpread() {
        return succeeded.stream()
                .anyMatch(one -> !one.theta().equals(succeeded.get(0).theta()));
    }

    /** At most this many of the simulations that succeeded, from all rounds alike. */
    List<Simulated> succeeded(int most) {
        return thinned(succeeded, most);
    }

    /** At most this many of the calls, failed ones too. */
    List<Archive.Visit> visits(int most) {
        return thinned(visits, most);
    }

    /** How much it matters to predict a simulation well. */
    double weight(Simulated one) {
        return core.contains(one) ? CORE_WEIGHT : 1;
    }

    /** A whole number's neighbours stay in, or the surrogate would forget why it had ruled them out. */
    private static double[] scores(
            List<Theta> thetas, Bijector bijector, Likelihood likelihood, UniformRandomProvider random) {
        double[] scores = likelihood.penalised(thetas, random);
        List<List<Theta>> neighbours = thetas.stream().map(bijector::neighbours).toList();
        List<Theta> all = neighbours.stream().flatMap(List::stream).toList();
        double[] theirs = all.isEmpty() ? new double[0] : likelihood.penalised(all, random);
        for (int i = 0, next = 0; i < scores.length; i++) {
            for (int end = next + neighbours.get(i).size(); next < end; next++) {
                scores[i] = Math.max(scores[i], theirs[next]);
            }
        }
        return scores;
    }

    private static <T> List<T> atLeast(double least, List<T> items, double[] scores) {
        return IntStream.range(0, scores.length)
                .filter(i -> scores[i] >= least)
                .mapToObj(items::get)
                .toList();
    }

    static <T> List<T> thinned(List<T> items, int most) {
        return items.size() <= most
                ? items
                : IntStream.range(0, most)
                        .mapToObj(i -> items.get((int) ((long) i * items.size() / most)))
                        .toList();
    }
}
