package org.krabc.auto.internal.restart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.auto.internal.Distance;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.locate.Search;
import org.krabc.auto.internal.refine.Refinement;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.learn.internal.Simulated;

/**
 * Finds where another answer may lie: at a far simulation that looks just like the data, or at a fairly good one that a
 * ridge of worse ones parts from all answers.
 */
final class Basins {
    /** Swaps and changes of sign that are tried. */
    private static final int MOST_MIRRORS = 16;
    /** Simulations that are tested for a ridge at a time. */
    private static final int CANDIDATES = 8;

    static final int MOST_PROBES = MOST_MIRRORS + CANDIDATES;
    private static final int MOST_RETRIES = 3;
    /** The earliest simulations are the most spread out, and comparing them all costs their number squared. */
    private static final int MOST_COMPARED = 1000;

    /** A distance to the data that is this many times another is clearly worse. */
    private static final double CLEARLY = 1.5;

    /** The points nearer to a candidate than to any answer, and the simulations there. */
    record Basin(Predicate<double[]> region, List<Simulated> start) {}

    private final RunState work;
    private final Refinement first;
    private final Distance distance;
    /** The distance to the data that simulations about the first answer have. */
    private final double usual;

    private final List<Simulated> ranked;
    private final List<Predicate<double[]>> searched = new ArrayList<>();

    Basins(RunState work, Refinement first) {
        this.work = work;
        this.first = first;
        distance = new Distance(first.latest(), work.archive().observed(), new NoiseProbe());
        usual = distance.toData(first.latest(), 50);
        List<Simulated> pool = new ArrayList<>(
                work.archive().succeeded().stream().limit(MOST_COMPARED).toList());
        pool.addAll(Simulated.succeeded(insistOn(work.mirrors(first.estimate())
                .map(work.coordinates()::of)
                .distinct()
                .limit(Math.min(MOST_MIRRORS, work.remaining() / 10))
                .toList())));
        ranked = Simulated.ranked(pool, distance::toData);
    }

    /** The most promising basin that has not been searched, if there is one. */
    Optional<Basin> next(List<double[]> answers, Predicate<double[]> isKnown) {
        List<Simulated> others =
                ranked.stream().filter(one -> !isKnown.test(one.point())).toList();
        return beyondRidge(answers, others).or(() -> lookalike(isKnown)).map(one -> basinOf(one, answers, others));
    }

    /** A simulation that is no part of any answer, and yet looks just like the data. It costs no budget. */
    Optional<Simulated> lookalike(Predicate<double[]> isKnown) {
        double close = distance.toData(first.latest(), 80);
        return ranked.stream()
                .takeWhile(one -> distance.toData(one) < close)
                .filter(one -> !isKnown.test(one.point()) && !isSearched(one))
                .limit(MOST_PROBES)
                .filter(first::looksLikeData)
                .findFirst();
    }

    private boolean isSearched(Simulated one) {
        return searched.stream().anyMatch(region -> region.test(one.point()));
    }

    /** Tries the best two and those that are furthest from any better one, by a simulation halfway to the nearest answer. */
    private Optional<Simulated> beyondRidge(List<double[]> answers, List<Simulated> others) {
        // The prior's draws come first, and the worst of them only show how bad a fit can be.
        double fair = distance.toData(
                work.archive().succeeded().stream()
                        .limit(work.schedule().opening())
                        .toList(),
                25);
        List<double[]> better = new ArrayList<>(answers);
        Map<Simulated, double[]> nearestBetter = new LinkedHashMap<>();
        for (Simulated one :
                others.stream().takeWhile(each -> distance.toData(each) <= fair).toList()) {
            if (!isSearched(one)) {
                nearestBetter.put(one, nearest(better, one.point()));
            }
            better.add(one.point());
        }
        List<Simulated> byIsolation = Simulated.ranked(
                List.copyOf(nearestBetter.keySet()),
                one -> -MathArrays.distance(one.point(), Objects.requireNonNull(nearestBetter.get(one))));
        List<Simulated> isolated = Stream.concat(nearestBetter.keySet().stream().limit(2), byIsolation.stream())
                .distinct()
                .limit(CANDIDATES)
                .toList();
        List<Simulated> midway = insistOn(isolated.stream()
                .map(one -> MathArrays.scale(0.5, MathArrays.ebeAdd(one.point(), nearest(answers, one.point()))))
                .toList());
        return IntStream.range(0, isolated.size())
                .filter(i -> !midway.get(i).succeeded()
                        || distance.toData(midway.get(i)) > CLEARLY * distance.toData(isolated.get(i)))
                .mapToObj(isolated::get)
                .min(Comparator.comparingDouble(distance::toData));
    }

    /** Simulates at each point, and again where that fails: a failure by chance says nothing of the place. */
    private List<Simulated> insistOn(List<double[]> points) {
        List<Simulated> results = new ArrayList<>(work.archive().simulate(points));
        for (int attempt = 0; attempt < MOST_RETRIES && !work.schedule().hasFewRounds(); attempt++) {
            int[] failed = IntStream.range(0, results.size())
                    .filter(i -> !results.get(i).succeeded())
                    .limit(work.schedule().leftForRounds() / 8)
                    .toArray();
            List<Simulated> again = work.archive()
                    .simulate(Arrays.stream(failed).mapToObj(points::get).toList());
            IntStream.range(0, failed.length).forEach(k -> results.set(failed[k], again.get(k)));
        }
        return results;
    }

    private Basin basinOf(Simulated candidate, List<double[]> answers, List<Simulated> others) {
        Predicate<double[]> region = point ->
                MathArrays.distance(point, candidate.point()) <= MathArrays.distance(point, nearest(answers, point));
        Basin basin = new Basin(
                region,
                others.stream()
                        .filter(one -> region.test(one.point()) && !isSearched(one))
                        .toList());
        searched.add(region);
        return basin;
    }

    /** Whether a search ended somewhere that may fit as well as the first answer. */
    boolean isPromising(Search search) {
        return search.handedOver() || distance.toData(search.elite(), 5) < CLEARLY * usual;
    }

    private static double[] nearest(List<double[]> points, double[] to) {
        return Collections.min(points, Comparator.comparingDouble(point -> MathArrays.distance(point, to)));
    }
}
