package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.Preparation;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.math.Matrices;

/**
 * The run's simulations that stand for the fitted model, since a page makes none of its own.
 *
 * @param entries nearest first
 * @param ofDraws whether they were chosen to match draws of the posterior, and not the estimate
 * @param close whether they are about as near the estimate as its own uncertainty
 * @param noiseless whether the simulator gave the same output for two seeds; then one simulation says all
 */
public record Neighbours(List<StoredCall> entries, boolean ofDraws, boolean close, boolean noiseless, int dimension) {

    public static Neighbours of(StoredRun run, Result result, Details details) {
        return of(
                run,
                EstimatedNumber.of(run, result, Optional.of(details)),
                details.observed().kind());
    }

    /** What the predictive check makes of them. Calls that share a seed share their noise, and count once. */
    public Optional<Caveat> check(StoredRun run, Data observed, boolean settled) {
        Preparation preparation = Preparation.of(observed);
        Set<Integer> seeds = new HashSet<>();
        List<Data> outputs = entries.stream()
                .filter(entry -> seeds.add(entry.seed()))
                .limit(Replicates.room(preparation.observed()))
                .filter(entry -> Objects.requireNonNull(entry.output()).columns() == observed.columns())
                .map(entry -> preparation.apply(output(run, entry, observed.kind()), entry.index()))
                .toList();
        return new PredictiveCheck(preparation.observed())
                .withOutputs(outputs, close ? PredictiveCheck.Fidelity.NEAR : PredictiveCheck.Fidelity.LOOSE, dimension)
                .caveat(settled);
    }

    static Neighbours of(StoredRun run, List<EstimatedNumber> unknowns, Data.Kind kind) {
        List<StoredCall> kept = Stream.concat(run.reused().stream(), run.simulations().stream())
                .filter(entry -> entry.output() != null)
                .toList();
        double[] units = unknowns.stream().mapToDouble(EstimatedNumber::unit).toArray();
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
        List<Integer> order = (ofDraws
                        ? Replicates.nearestToDraws(points, draws(unknowns, units)).stream()
                        : IntStream.range(0, kept.size()).boxed())
                .sorted(Comparator.comparingDouble(i -> distances[i]))
                .toList();
        int within = (int) order.stream()
                .limit(Replicates.MOST)
                .filter(i -> distances[i] <= reach)
                .count();
        int count = noiseless ? 1 : ofDraws ? Replicates.MOST : Math.max(Replicates.FEWEST, within);
        List<StoredCall> entries = order.stream().limit(count).map(kept::get).toList();
        boolean measured =
                unknowns.stream().allMatch(one -> one.row().interval().isPresent());
        return new Neighbours(entries, ofDraws, measured && 2 * within >= entries.size(), noiseless, units.length);
    }

    private static double[][] draws(List<EstimatedNumber> unknowns, double[] units) {
        return Arrays.stream(Matrices.transpose(
                        unknowns.stream().map(EstimatedNumber::draws).toArray(double[][]::new)))
                .map(draw -> scaled(draw, unknowns, units))
                .toArray(double[][]::new);
    }

    /** Whether there are calls with the same values and other seeds, and the first few such gave the same outputs. */
    private static boolean repeats(StoredRun run, List<StoredCall> kept, Data.Kind kind) {
        List<StoredCall> sorted = new ArrayList<>(kept);
        sorted.sort((one, other) -> Arrays.compare(one.parameters(), other.parameters()));
        List<Boolean> alike = IntStream.range(1, sorted.size())
                .filter(i -> Arrays.equals(
                                sorted.get(i - 1).parameters(), sorted.get(i).parameters())
                        && sorted.get(i - 1).seed() != sorted.get(i).seed())
                .limit(Replicates.FEWEST)
                .mapToObj(i -> output(run, sorted.get(i - 1), kind).equals(output(run, sorted.get(i), kind)))
                .toList();
        return !alike.isEmpty() && !alike.contains(false);
    }

    static Data output(StoredRun run, StoredCall entry, Data.Kind kind) {
        return run.table(Objects.requireNonNull(entry.output()), kind);
    }

    private static double[] scaled(double[] values, List<EstimatedNumber> unknowns, double[] units) {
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
