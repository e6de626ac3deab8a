package org.krabc.auto.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.auto.internal.RunState;
import org.krabc.learn.internal.Simulated;

/** Where descents begin: at good simulations that lie apart from each other, and from all that was tried. */
final class Starts {
    private final RunState work;
    private final Residuals residuals;
    private final List<Simulated> candidates;
    private final List<double[]> tried = new ArrayList<>();

    /** Takes the archive's simulations as its first candidates. */
    Starts(RunState work, Residuals residuals) {
        this.work = work;
        this.residuals = residuals;
        candidates = new ArrayList<>(work.archive().succeeded());
    }

    /** The simulation at the problem's first guess, if that has residuals. */
    Optional<Simulated> guess() {
        Optional<Simulated> guess = work.task()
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
     * Simulates fresh candidates, and takes so many starts from them. Half are draws from the prior. Half are the best answer
     * with one or two numbers drawn anew, since a model of several parts often has only one of them wrong.
     */
    List<Simulated> fresh(int count, int calls, double[] best) {
        UniformRandomProvider random = work.task().random();
        List<double[]> points = new ArrayList<>(work.task().space().draw(calls, random).stream()
                .map(work.coordinates()::of)
                .toList());
        int[] changed = new int[calls / 2];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = random.nextInt(best.length);
            double[] mutant = best.clone();
            int other = random.nextBoolean() ? changed[i] : random.nextInt(best.length);
            mutant[changed[i]] = points.get(i)[changed[i]];
            mutant[other] = points.get(i)[other];
            points.set(i, mutant);
        }
        List<Simulated> batch = work.archive().simulate(points);
        work.note(best, batch, Map.of());
        candidates.addAll(batch.subList(changed.length, calls));
        // The best mutants are those that hardly moved, so the furthest are taken.
        List<Simulated> mutants = Simulated.ranked(
                batch.subList(0, changed.length).stream()
                        .filter(one -> residuals.of(one).isPresent())
                        .toList(),
                residuals::loss);
        List<Simulated> far = mutants.stream()
                .filter(one -> MathArrays.distance(one.point(), best) > 0.3)
                .limit(best.length > 2 ? count / 3 : 0)
                .toList();
        return Stream.concat(far.stream(), next(count - far.size()).stream()).toList();
    }

    private double distanceFromStarts(Simulated one) {
        return tried.stream()
                .mapToDouble(point -> MathArrays.distance(point, one.point()))
                .min()
                .orElse(1);
    }
}
