package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;

/** Where descents begin: at good simulations that lie apart from each other, and from all that was tried. */
final class Starts {
    /** The most starts of a wave that come from a minimum. */
    private static final int MUTANTS = 3;

    private final Archive archive;
    private final Residuals residuals;
    private final List<Simulated> candidates;
    private final List<double[]> tried = new ArrayList<>();

    /** By their residuals. */
    private final List<double[]> mutantsTried = new ArrayList<>();

    /** Takes the archive's simulations as its first candidates. */
    Starts(Archive archive, Residuals residuals) {
        this.archive = archive;
        this.residuals = residuals;
        candidates = new ArrayList<>(archive.succeeded());
    }

    /** The simulation at the problem's first guess, if that has residuals. */
    Optional<Simulated> guess() {
        Optional<Simulated> guess = archive.task()
                .start()
                .flatMap(start -> candidates.stream()
                        .filter(one -> Arrays.equals(one.theta().values(), start.values())
                                && residuals.of(one).isPresent())
                        .findFirst());
        guess.ifPresent(one -> tried.add(one.point()));
        return guess;
    }

    /** In turn the best candidate, and the one among the best third that is furthest from all that was tried. */
    List<Simulated> next(int count) {
        List<Simulated> ranked = new ArrayList<>(Simulated.ranked(
                candidates.stream().filter(one -> residuals.of(one).isPresent()).toList(), residuals::loss));
        List<Simulated> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            ranked.removeIf(one -> distanceFromStarts(one) == 0);
            Optional<Simulated> start = chosen.size() % 2 == 0
                    ? ranked.stream().findFirst()
                    : ranked.stream()
                            .limit(ranked.size() / 3 + 1)
                            .max(Comparator.comparingDouble(this::distanceFromStarts));
            if (start.isEmpty()) {
                break;
            }
            chosen.add(start.get());
            tried.add(start.get().point());
        }
        return chosen;
    }

    /**
     * Simulates fresh candidates, and takes so many starts from them. Some are draws from the prior. The others are a good minimum
     * with one or two numbers drawn anew, since a model of several parts often has only one of them wrong.
     *
     * @param minima the best descent, and those that fit about as well
     */
    List<Simulated> fresh(int count, int calls, List<LevenbergMarquardt> minima) {
        UniformRandomProvider random = archive.task().random();
        List<double[]> points = new ArrayList<>(archive.task().space().draw(calls, random).stream()
                .map(archive.coordinates()::of)
                .toList());
        int mutated = calls * MUTANTS / count;
        for (int i = 0; i < mutated; i++) {
            double[] mutant = minima.get(i % minima.size()).best().point().clone();
            int one = random.nextInt(mutant.length);
            int other = random.nextBoolean() ? one : random.nextInt(mutant.length);
            mutant[one] = points.get(i)[one];
            mutant[other] = points.get(i)[other];
            points.set(i, mutant);
        }
        List<Simulated> batch = archive.simulate(points);
        archive.note(minima.get(0).best().point(), batch, Map.of());
        candidates.addAll(batch.subList(mutated, calls));
        List<Simulated> mutants = new ArrayList<>();
        for (Simulated one : Simulated.ranked(batch.subList(0, mutated), residuals::loss)) {
            if (mutants.size() < MUTANTS && one.point().length > 2) {
                residuals.of(one).filter(left -> isNew(one, left, minima)).ifPresent(left -> {
                    mutants.add(one);
                    mutantsTried.add(left);
                });
            }
        }
        return Stream.concat(mutants.stream(), next(count - mutants.size()).stream())
                .toList();
    }

    /** The mutants that fit best are those that moved along a plateau, and they would only lead back. */
    private boolean isNew(Simulated mutant, double[] left, List<LevenbergMarquardt> minima) {
        double apart = Math.sqrt(minima.get(0).loss());
        return minima.stream().noneMatch(each -> each.attracts(mutant.point(), left))
                && mutantsTried.stream().allMatch(other -> MathArrays.distance(other, left) > apart);
    }

    private double distanceFromStarts(Simulated one) {
        return tried.stream()
                .mapToDouble(point -> MathArrays.distance(point, one.point()))
                .min()
                .orElse(1);
    }
}
