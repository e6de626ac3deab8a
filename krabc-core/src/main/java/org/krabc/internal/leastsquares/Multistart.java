package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.krabc.LocalMinimum;
import org.krabc.learn.internal.Simulated;

/** Descents that go down together, a batch at a time, and the separate minima at which they have ended. */
final class Multistart {
    /** Twice the logarithm of 20: a sum of squares that is higher by fewer variances fits alike. */
    static final double ALIKE = 6;

    /** A descent is given up if at its pace it would need more iterations than this to catch up with the best. */
    private static final int PATIENCE = 12;

    private final List<LevenbergMarquardt> active = new ArrayList<>();
    private final List<LevenbergMarquardt> ended = new ArrayList<>();

    /** How many starts each descent stands for, with those that were merged into it. */
    private final Map<LevenbergMarquardt, Integer> hits = new HashMap<>();

    private int starts;

    void add(LevenbergMarquardt descent) {
        active.add(descent);
        hits.put(descent, 1);
        starts++;
    }

    /** The descents that have not been merged into a better one, best first. */
    List<LevenbergMarquardt> minima() {
        return Stream.concat(ended.stream(), active.stream())
                .sorted(Comparator.comparingDouble(LevenbergMarquardt::loss))
                .toList();
    }

    LevenbergMarquardt best() {
        return minima().get(0);
    }

    int starts() {
        return starts;
    }

    /** The best descent, and those that have ended about as low. */
    List<LevenbergMarquardt> alike() {
        return minima().stream().filter(this::isAlike).toList();
    }

    /** How many starts have led to those. */
    int agreeing() {
        return alike().stream().mapToInt(this::hits).sum();
    }

    /** How many starts a descent stands for. */
    int hits(LevenbergMarquardt one) {
        return hits.getOrDefault(one, 1);
    }

    /** The {@link #minima}, as a result gives them. */
    List<LocalMinimum> ends() {
        LevenbergMarquardt best = best();
        return minima().stream()
                .map(one ->
                        new LocalMinimum(one.best().theta(), (one.loss() - best.loss()) / best.variance(), hits(one)))
                .toList();
    }

    /** The share of starts that would end at a minimum not yet seen, by Boender and Rinnooy Kan's rule (1987). */
    double unseen() {
        double minima = minima().size();
        return starts < 2 ? 1 : minima * (minima + 1) / (starts * (starts - 1.0));
    }

    private boolean isAlike(LevenbergMarquardt one) {
        return one.loss() <= best().loss() + ALIKE * best().variance() + 1e-18 * one.scale();
    }

    /**
     * Runs until all descents have ended, or so many calls are spent.
     *
     * @param afterBatch hears of each batch, once the descents have
     * @param patient whether, given the best descent, others should go on after it has converged
     */
    void run(
            int calls,
            Function<List<double[]>, List<Simulated>> simulate,
            Consumer<List<Simulated>> afterBatch,
            Predicate<LevenbergMarquardt> patient) {
        int left = calls;
        while (!active.isEmpty()) {
            active.sort(Comparator.comparingDouble(LevenbergMarquardt::loss));
            List<double[]> points = new ArrayList<>();
            List<Integer> ends = new ArrayList<>(List.of(0));
            for (LevenbergMarquardt descent : active) {
                List<double[]> asked = descent.ask();
                if (points.size() + asked.size() > left) {
                    break;
                }
                points.addAll(asked);
                ends.add(points.size());
            }
            if (points.isEmpty()) {
                ended.addAll(active);
                active.clear();
                return;
            }
            List<Simulated> batch = simulate.apply(points);
            left -= points.size();
            for (int k = 1; k < ends.size(); k++) {
                active.get(k - 1).tell(batch.subList(ends.get(k - 1), ends.get(k)));
            }
            afterBatch.accept(batch);
            prune(patient);
        }
    }

    private void prune(Predicate<LevenbergMarquardt> patient) {
        List<LevenbergMarquardt> all = minima();
        LevenbergMarquardt best = all.get(0);
        for (int k = all.size() - 1; k >= 0; k--) {
            LevenbergMarquardt one = all.get(k);
            Optional<LevenbergMarquardt> better = all.subList(0, active.contains(one) ? k : Math.min(1, k)).stream()
                    .filter(other -> other.attracts(one))
                    .findFirst();
            double behind = one.loss() - best.loss() - ALIKE * best.variance();
            if (better.isPresent()) {
                hits.merge(better.get(), hits(one), Integer::sum);
                active.remove(one);
                ended.remove(one);
            } else if (active.contains(one)
                    && (one.hasConverged()
                            || behind > PATIENCE * one.pace()
                            || (behind > 0
                                    && best.hasConverged()
                                    && one.iterations() > PATIENCE / 2 + 1
                                    && !patient.test(best)))) {
                active.remove(one);
                ended.add(one);
            }
        }
    }
}
