package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Entry;
import org.krabc.fit.internal.folder.StoredRun;

/**
 * The run's simulations that stand for the fitted model, since a page makes none of its own.
 *
 * @param entries nearest first
 * @param ofDraws whether they were chosen to match draws of the posterior, and not the estimate
 * @param close whether they are about as near the estimate as its own uncertainty
 * @param noiseless whether the simulator gave the same output for two seeds; then one simulation says all
 */
record Neighbours(List<Entry> entries, boolean ofDraws, boolean close, boolean noiseless) {
    private static final int FEWEST = 20;
    private static final int MOST = 119;

    static Neighbours of(StoredRun run, List<Unknown> unknowns, Data.Kind kind) {
        List<Entry> kept = Stream.concat(run.reused().stream(), run.simulations().stream())
                .filter(entry -> entry.output() != null)
                .toList();
        double[] units = unknowns.stream().mapToDouble(Unknown::unit).toArray();
        double[] estimate =
                unknowns.stream().mapToDouble(one -> one.row().value()).toArray();
        double[][] points = kept.stream()
                .map(entry -> scaled(entry.parameters(), unknowns, units))
                .toArray(double[][]::new);
        double[] centre = scaled(estimate, unknowns, units);
        double[] distances = Arrays.stream(points)
                .mapToDouble(point -> squared(point, centre))
                .toArray();
        // About the 95th centile of a chi-square with this many degrees of freedom.
        double reach = units.length + 2.6 * Math.sqrt(units.length) + 0.5;
        boolean noiseless = repeats(run, kept, kind);
        boolean ofDraws = unknowns.get(0).draws().length > 0 && !noiseless;
        List<Integer> order = !ofDraws
                ? IntStream.range(0, kept.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> distances[i]))
                        .toList()
                : nearestToDraws(points, unknowns, units, distances);
        int within = (int)
                order.stream().limit(MOST).filter(i -> distances[i] <= reach).count();
        int count = noiseless ? 1 : ofDraws ? MOST : Math.max(FEWEST, within);
        List<Entry> entries = order.stream().limit(count).map(kept::get).toList();
        boolean measured =
                unknowns.stream().allMatch(one -> one.row().interval().isPresent());
        return new Neighbours(entries, ofDraws, measured && 2 * within >= entries.size(), noiseless);
    }

    /** For each of some draws, the nearest simulation that no other has taken: near enough a posterior predictive. */
    private static List<Integer> nearestToDraws(
            double[][] points, List<Unknown> unknowns, double[] units, double[] distances) {
        int draws = unknowns.get(0).draws().length;
        int count = Math.min(Math.min(MOST, points.length), Math.max(FEWEST, points.length / 8));
        boolean[] taken = new boolean[points.length];
        List<Integer> chosen = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int draw = (int) ((long) k * draws / count);
            double[] target = scaled(
                    unknowns.stream().mapToDouble(one -> one.draws()[draw]).toArray(), unknowns, units);
            int best = -1;
            double least = Double.NaN;
            for (int i = 0; i < points.length; i++) {
                double distance = squared(points[i], target);
                if (!taken[i] && (best < 0 || Double.compare(distance, least) < 0)) {
                    best = i;
                    least = distance;
                }
            }
            taken[best] = true;
            chosen.add(best);
        }
        chosen.sort(Comparator.comparingDouble(i -> distances[i]));
        return chosen;
    }

    /** Whether there are calls with the same values and other seeds, and the first few such gave the same outputs. */
    private static boolean repeats(StoredRun run, List<Entry> kept, Data.Kind kind) {
        List<Entry> sorted = new ArrayList<>(kept);
        sorted.sort((one, other) -> Arrays.compare(one.parameters(), other.parameters()));
        List<Boolean> alike = IntStream.range(1, sorted.size())
                .filter(i -> Arrays.equals(
                                sorted.get(i - 1).parameters(), sorted.get(i).parameters())
                        && sorted.get(i - 1).seed() != sorted.get(i).seed())
                .limit(FEWEST)
                .mapToObj(i -> output(run, sorted.get(i - 1), kind).equals(output(run, sorted.get(i), kind)))
                .toList();
        return !alike.isEmpty() && !alike.contains(false);
    }

    static Data output(StoredRun run, Entry entry, Data.Kind kind) {
        return run.table(Objects.requireNonNull(entry.output()), kind);
    }

    private static double[] scaled(double[] values, List<Unknown> unknowns, double[] units) {
        double[] point = new double[units.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = unknowns.get(j).place(values[j]) / units[j];
        }
        return point;
    }

    private static double squared(double[] one, double[] other) {
        double sum = 0;
        for (int j = 0; j < one.length; j++) {
            sum += (one[j] - other[j]) * (one[j] - other[j]);
        }
        return sum;
    }
}
