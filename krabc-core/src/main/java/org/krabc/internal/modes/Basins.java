package org.krabc.internal.modes;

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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.locate.Distance;
import org.krabc.internal.locate.Search;
import org.krabc.internal.refine.Refined;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Simulated;

/** Finds where another mode may lie: at a fairly good simulation that a valley of worse ones parts from all answers. */
final class Basins {
    /** Swaps and changes of sign that are tried. */
    private static final int MOST_MIRRORS = 16;
    /** Simulations that are tested for a valley at a time. */
    private static final int CANDIDATES = 8;

    static final int MOST_PROBES = MOST_MIRRORS + CANDIDATES;
    private static final int MOST_RETRIES = 3;
    /** The earliest simulations are the most spread out, and comparing them all costs their number squared. */
    private static final int MOST_COMPARED = 1000;

    /** A distance to the data that is this many times another is clearly worse. */
    private static final double CLEARLY = 1.5;

    /** The points nearer to a candidate than to any answer, and the simulations there. */
    record Basin(Predicate<double[]> region, List<Simulated> start) {}

    private final Archive archive;
    private final Schedule schedule;
    private final Refined first;
    private final Distance distance;

    /** The earliest simulations, and new ones at the first answer's mirror images, best first. */
    private final List<Simulated> ranked;

    Basins(Archive archive, Schedule schedule, Refined first) {
        this.archive = archive;
        this.schedule = schedule;
        this.first = first;
        distance = new Distance(first.latest(), archive.observed(), Repeats.NONE);
        List<Simulated> pool = new ArrayList<>(
                archive.succeeded().stream().limit(MOST_COMPARED).toList());
        pool.addAll(Simulated.succeeded(insistOn(Modes.mirrors(archive, first.point())
                .map(archive.coordinates()::of)
                .limit(Math.min(MOST_MIRRORS, archive.remaining() / 10))
                .toList())));
        ranked = Simulated.ranked(pool, distance::toData);
    }

    /** The most promising basin that is no part of an answer, and of no region that was searched. */
    Optional<Basin> next(List<double[]> answers, Predicate<double[]> isKnown, Predicate<double[]> isSearched) {
        List<Simulated> others =
                ranked.stream().filter(one -> !isKnown.test(one.point())).toList();
        return beyondValley(answers, others, isSearched).map(candidate -> {
            Predicate<double[]> region = point -> MathArrays.distance(point, candidate.point())
                    <= MathArrays.distance(point, nearest(answers, point));
            return new Basin(
                    region,
                    others.stream()
                            .filter(one -> region.test(one.point()) && !isSearched.test(one.point()))
                            .toList());
        });
    }

    /** A simulation that is no part of any answer, and yet would give the first one if it were the data. It costs no budget. */
    Optional<Simulated> lookalike(Predicate<double[]> isKnown) {
        double close = distance.toData(first.latest(), 80);
        return first.fit()
                .flatMap(fit -> ranked.stream()
                        .takeWhile(one -> distance.toData(one) < close)
                        .filter(one ->
                                !isKnown.test(one.point()) && (one.output().isPresent() || !archive.keepsOutputs()))
                        .limit(MOST_PROBES)
                        .filter(one -> first.gaussian().within(1).test(fit.estimate(one, one.point())))
                        .findFirst());
    }

    /** Tries the best two and those that are furthest from any better one, by a simulation halfway to the nearest answer. */
    private Optional<Simulated> beyondValley(
            List<double[]> answers, List<Simulated> others, Predicate<double[]> isSearched) {
        // The prior's draws come first, and the worst of them only show how bad a fit can be.
        double fair = distance.toData(
                archive.succeeded().stream().limit(schedule.opening()).toList(), 25);
        List<double[]> better = new ArrayList<>(answers);
        Map<Simulated, double[]> nearestBetter = new LinkedHashMap<>();
        for (Simulated one :
                others.stream().takeWhile(each -> distance.toData(each) <= fair).toList()) {
            if (!isSearched.test(one.point())) {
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
        // The first peak stands for all answers, and is above any other.
        double[] peaks = DoubleStream.concat(
                        DoubleStream.of(Double.POSITIVE_INFINITY),
                        isolated.stream().mapToDouble(this::height))
                .toArray();
        int[] modes = Modes.of(
                peaks,
                (i, other) -> other == 0 ? height(midway.get(i - 1)) : Double.NEGATIVE_INFINITY,
                Math.log(CLEARLY));
        return IntStream.range(1, peaks.length)
                .filter(i -> modes[i] == i)
                .mapToObj(i -> isolated.get(i - 1))
                .min(Comparator.comparingDouble(distance::toData));
    }

    private double height(Simulated one) {
        return one.succeeded() ? -Math.log(distance.toData(one) + Double.MIN_NORMAL) : Double.NEGATIVE_INFINITY;
    }

    /** Simulates at each point, and again where that fails: a failure by chance says nothing of the place. */
    private List<Simulated> insistOn(List<double[]> points) {
        List<Simulated> results = new ArrayList<>(archive.simulate(points));
        for (int attempt = 0; attempt < MOST_RETRIES && !schedule.hasFewRounds(); attempt++) {
            int[] failed = IntStream.range(0, results.size())
                    .filter(i -> !results.get(i).succeeded())
                    .limit(schedule.leftForRounds() / 8)
                    .toArray();
            List<Simulated> again =
                    archive.simulate(Arrays.stream(failed).mapToObj(points::get).toList());
            IntStream.range(0, failed.length).forEach(k -> results.set(failed[k], again.get(k)));
        }
        return results;
    }

    /** Whether a search ended somewhere that may fit as well as the first answer. */
    boolean isPromising(Search.State search) {
        return search.handover().isPresent()
                || distance.toData(search.elite().members(), 5) < CLEARLY * distance.toData(first.latest(), 50);
    }

    private static double[] nearest(List<double[]> points, double[] to) {
        return Collections.min(points, Comparator.comparingDouble(point -> MathArrays.distance(point, to)));
    }
}
