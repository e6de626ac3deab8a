package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.simple.SimpleMatrix;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.kernel.internal.Cores;
import org.krabc.learn.internal.CellContexts.Reading;
import org.krabc.learn.internal.RowModel.Example;
import org.krabc.learn.internal.RowModel.Peak;
import org.krabc.learn.internal.network.Network;
import org.krabc.simulation.Seeds;

/**
 * A likelihood that is learnt from the rows of all simulations, of which even a few hold thousands of examples. An output's one feature
 * for each parameter is the place where that likelihood peaks. Each of several {@link RowModel}s is blind to one fold of the simulations,
 * and gives their features; the data get the mean of all. Each round trains the models of the last one further.
 */
public final class RowLikelihood {
    /** Fewer cells show too little of their law. */
    private static final int FEWEST_CELLS = 24;

    /** The cells that are read of one output, which bounds the time; and of all together, which take up to 200 bytes each. */
    private static final int MOST_CELLS = 2000;

    private static final int ROOM = 600_000;

    private static final int FOLDS = 4;

    /** Simulations beyond the cloud that are learnt from, nearest first. Their wider range shows what each parameter does to each cell. */
    private static final int MOST_OTHERS = 130;

    /** In the cloud's deviations. Simulations from further away would cost the emulator's kernel its digits. */
    private static final double FARTHEST = 1000;

    /** A simulation whose squared distance from the cloud's centre is more than this many times the usual one counts for less. */
    private static final double REACH = 3;

    private static final int MOST_STEPS = 1000;
    private static final int STEPS_PER_CELL = 10;

    /** What one round has learnt. */
    record Estimates(Learner.Source source, SimpleMatrix covariance) {}

    private record Models(Whitening cloud, List<RowModel> folds) {
        /** The peaks of an output that none has seen. */
        List<Peak> peaks(Data output) {
            Reading cells = folds.get(0).contexts().read(output);
            return Cores.map(folds, model -> model.climb(cells, cloud.rank(), CellEmulator.NONE));
        }

        double[] meanOf(List<Peak> peaks) {
            return cloud.restore(Matrices.mean(peaks.stream().map(Peak::place).toArray(double[][]::new)));
        }

        SimpleMatrix covariance(List<Peak> peaks) {
            SimpleMatrix information = peaks.stream()
                    .map(peak -> new SimpleMatrix(peak.information()).divide(FOLDS))
                    .reduce(SimpleMatrix::plus)
                    .orElseThrow();
            SimpleMatrix scatter =
                    Matrices.covariance(peaks.stream().map(Peak::place).toArray(double[][]::new));
            return cloud.restore(information.pseudoInverse().plus(scatter.divide(FOLDS - 1)), (axis, sd) -> sd);
        }
    }

    private final Data observed;
    private final int mostCells;
    private final Supplier<List<Simulated>> simulations;
    private final UniformRandomProvider random;
    private Optional<Models> latest = Optional.empty();

    /** For a run of so many simulations in all, whose successful ones so far, oldest first, are these. */
    public RowLikelihood(Data observed, int inAll, Supplier<List<Simulated>> simulations, long seed) {
        mostCells = Math.min(MOST_CELLS, ROOM / inAll);
        this.observed = observed;
        this.simulations = simulations;
        random = Seeds.generator(seed);
    }

    /** Whether such data have rows to learn from. */
    public static boolean suits(Data observed) {
        return observed.kind() != Data.Kind.SUMMARY && new Cells(observed).count() >= FEWEST_CELLS;
    }

    /** Learns anew about a cloud of the simulations, all of which have their outputs. */
    Estimates learn(List<Simulated> cloud) {
        Whitening white = Whitening.of(Simulated.points(cloud));
        Set<Simulated> inCloud = new HashSet<>(cloud);
        List<Simulated> all = simulations.get();
        ToDoubleFunction<Simulated> distance =
                one -> inCloud.contains(one) ? 0 : Matrices.rootMeanSquare(white.whiten(one.point()));
        List<Simulated> near = Simulated.ranked(all, distance).stream()
                .filter(one -> one.output().isPresent() && distance.applyAsDouble(one) < FARTHEST)
                .limit(cloud.size() + MOST_OTHERS)
                .toList();
        int[] folds = near.stream().mapToInt(one -> all.indexOf(one) % FOLDS).toArray();
        CellContexts contexts = latest.map(last -> last.folds.get(0).contexts())
                .orElseGet(() -> new CellContexts(observed, Simulated.outputs(near), mostCells));
        List<Reading> cells = Cores.map(Simulated.outputs(near), contexts::read);
        double[][] places = white.whiten(Simulated.points(near));
        Models models = continued(white, contexts, places, cells);
        train(models, places, cells, folds);
        latest = Optional.of(models);

        List<Map<Simulated, double[]>> byFold = Cores.map(
                IntStream.range(0, FOLDS).boxed().toList(),
                k -> IntStream.range(0, cloud.size())
                        .filter(i -> folds[i] == k)
                        .boxed()
                        .collect(Collectors.toMap(
                                near::get,
                                i -> white.restore(models.folds
                                        .get(k)
                                        .climb(cells.get(i), white.rank(), i)
                                        .place()))));
        List<Peak> ofData = models.peaks(observed);
        return new Estimates(
                new Learner.Source(
                        one -> byFold.stream()
                                .flatMap(known -> Optional.ofNullable(known.get(one)).stream())
                                .findFirst()
                                .orElseGet(() ->
                                        models.meanOf(models.peaks(one.output().orElseThrow()))),
                        models.meanOf(ofData),
                        true),
                models.covariance(ofData));
    }

    /** The last round's networks in this cloud's coordinates, with a new emulator. */
    private Models continued(Whitening white, CellContexts contexts, double[][] places, List<Reading> cells) {
        int dimension = white.mean().length;
        Optional<CellEmulator> emulator = Cells.havePlaces(observed)
                ? Optional.of(new CellEmulator(
                        white,
                        places,
                        cells.stream().map(Reading::values).toArray(double[][]::new),
                        contexts.columns()))
                : Optional.empty();
        return new Models(
                white,
                IntStream.range(0, FOLDS)
                        .mapToObj(k -> latest.map(
                                        last -> rebased(last.folds.get(k).network(), last.cloud, white))
                                .orElseGet(() -> RowModel.untrained(dimension, contexts, random)))
                        .map(network -> new RowModel(network, contexts, dimension, emulator))
                        .toList());
    }

    private static Network rebased(Network network, Whitening from, Whitening to) {
        int dimension = to.mean().length;
        double[] origin = Arrays.copyOf(from.whiten(to.mean()), dimension);
        double[][] axes = new double[dimension][];
        Arrays.setAll(axes, k -> {
            double[] unit = new double[to.rank()];
            Arrays.setAll(unit, j -> j == k ? 1 : 0);
            return MathArrays.ebeSubtract(Arrays.copyOf(from.whiten(to.restore(unit)), dimension), origin);
        });
        return network.rebased(origin, axes);
    }

    private void train(Models models, double[][] places, List<Reading> cells, int[] folds) {
        RowModel any = models.folds.get(0);
        List<Example> examples = IntStream.range(0, places.length)
                .mapToObj(i -> new Example(places[i], any.means(places[i], i), cells.get(i)))
                .toList();
        int steps = Math.min(MOST_STEPS, STEPS_PER_CELL * any.contexts().count());
        long[] seeds = random.longs(FOLDS).toArray();
        Cores.forRange(0, FOLDS, FOLDS, k -> {
            double[] weights = new double[places.length];
            Arrays.setAll(
                    weights,
                    i -> folds[i] == k ? 0 : 1 / Math.max(1, Math.pow(Matrices.rootMeanSquare(places[i]), 2) / REACH));
            models.folds.get(k).train(examples, weights, steps, Seeds.generator(seeds[k]));
        });
    }
}
