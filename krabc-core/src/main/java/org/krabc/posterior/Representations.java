package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.Summary;
import org.krabc.learn.internal.surrogate.RowByRow;
import org.krabc.learn.internal.surrogate.Screening;
import org.krabc.space.Coordinates;

/** The ways in which data can be put to a surrogate: as they are or row by row, if they are few, and as learnt summaries. */
final class Representations {
    private static final int MOST_VALUES = 200;

    /** The values of a longer sample, in order, are too closely tied to each other to be modelled one by one. */
    private static final int MOST_SORTED = 8;

    /** So few statistics are not worth summarising. */
    private static final int FEW_STATISTICS = 12;

    /** The share of a direction's variance, below which a summary says next to nothing of it. */
    private static final double WEAK = 0.15;

    private static final int MOST_WEAK = 3;
    private static final double MOSTLY_DISTINCT = 0.9;

    /** What is added to summaries that recur, in standard deviations of their own noise. */
    private static final double NOISE = 0.25;

    /** The largest table that is learnt row by row, the most rows to learn from, and the fewest simulations. */
    private static final int MOST_ROWS = 60;

    private static final int MOST_COLUMNS = 6;
    private static final int MOST_POOLED = 150_000;
    private static final int FEWEST_POOLED = 200;

    private final Task task;
    private final Coordinates coordinates;
    private final Cells cells;
    private final Archive archive;
    private final Learner guiding;

    Representations(Task task, Archive archive) {
        this.task = task;
        coordinates = task.space().coordinates();
        cells = new Cells(task.observed());
        this.archive = archive;
        guiding = Learner.thorough(task.observed(), archive.observed());
    }

    /** The representations of these simulations, the plainest first. {@code all} are a sample of the whole run's. */
    List<Representation> of(List<Simulated> simulations, List<Simulated> all, TrainingBudget budget) {
        List<Representation> representations =
                new ArrayList<>(screened(simulations, all).stream().toList());
        boolean statistics = task.hasOwnFeatures() || task.observed().rows() == 1;
        if (representations.isEmpty() || !statistics || representations.get(0).observed().length > FEW_STATISTICS) {
            // A learner gives up on families that lose, and one that lost far from the posterior may win near it.
            Learner learner = budget == TrainingBudget.FINAL
                    ? Learner.thorough(task.observed(), archive.observed()).parsimonious()
                    : guiding;
            Function<Simulated, double[]> place = one -> Regressors.encoded(coordinates, one.point());
            Summary summary = learner.summarise(simulations, place);
            representations.add(representation(summary));
            double[][] weak = weakDirections(summary);
            if (weak.length > 0 && weak.length <= MOST_WEAK) {
                representations.add(representation(learner.summarise(
                        simulations, one -> withProducts(summary.whitening().whiten(place.apply(one)), weak))));
            }
        }
        return Stream.concat(
                        representations.stream()
                                .map(Representation::varying)
                                .filter(representation -> representation.observed().length > 0),
                        budget == TrainingBudget.FINAL ? byRow(simulations).stream() : Stream.empty())
                .toList();
    }

    /** Of a short table whose rows are alike. Its errors add up over the rows, while those of a summary fade. */
    private Optional<Representation> byRow(List<Simulated> simulations) {
        Data observed = task.observed();
        boolean suits = !task.hasOwnFeatures()
                && observed.kind() != Data.Kind.SUMMARY
                && observed.rows() > 1
                && observed.rows() <= MOST_ROWS
                && observed.columns() <= MOST_COLUMNS
                && cells.count() == observed.rows() * observed.columns();
        List<Simulated> whole = TrainingSet.thinned(withOutputs(simulations), MOST_POOLED / observed.rows());
        if (!suits || whole.size() < FEWEST_POOLED) {
            return Optional.empty();
        }
        int lags = observed.kind() == Data.Kind.SAMPLE ? 0 : observed.columns() == 1 ? 2 : 1;
        Representation representation = representation(
                whole,
                data -> MathArrays.concatenate(
                        IntStream.range(0, data.rows()).mapToObj(data::row).toArray(double[][]::new)));
        return Optional.of(representation.byRow(new RowByRow(observed.rows(), observed.columns(), lags)))
                .filter(each -> each.varying().observed().length > 0);
    }

    /** An output that matters anywhere is kept, since a test among the few simulations near the posterior can miss it. */
    private Optional<Representation> screened(List<Simulated> near, List<Simulated> all) {
        return plain(near).map(representation -> {
            int[] useful = Stream.concat(Stream.of(representation), plain(all).stream())
                    .flatMapToInt(each ->
                            Arrays.stream(Screening.useful(each.pairs(Regressors.of(coordinates, each.simulations())))))
                    .distinct()
                    .sorted()
                    .toArray();
            // Where most outputs matter, the rest probably do too, only more faintly.
            return useful.length == 0 || 2 * useful.length > representation.observed().length
                    ? representation
                    : representation.select(useful);
        });
    }

    private Optional<Representation> plain(List<Simulated> simulations) {
        if (task.hasOwnFeatures()) {
            return Optional.of(
                            new Representation(simulations, Simulated.features(simulations), task.observedFeatures()))
                    .filter(representation -> representation.observed().length <= MOST_VALUES);
        }
        Data observed = task.observed();
        boolean sorted = !Cells.havePlaces(observed) && observed.rows() > 1;
        List<Simulated> whole = withOutputs(simulations);
        if (cells.count() > (sorted ? MOST_SORTED : MOST_VALUES)
                || (sorted && observed.columns() > 1)
                || 2 * whole.size() < simulations.size()) {
            return Optional.empty();
        }
        return Optional.of(representation(
                whole, data -> sorted ? Arrays.stream(cells.of(data)).sorted().toArray() : cells.of(data)));
    }

    private static List<Simulated> withOutputs(List<Simulated> simulations) {
        return simulations.stream().filter(one -> one.output().isPresent()).toList();
    }

    private Representation representation(List<Simulated> whole, Function<Data, double[]> values) {
        double[][] rows = whole.stream()
                .map(one -> values.apply(one.output().orElseThrow()))
                .toArray(double[][]::new);
        return new Representation(whole, rows, values.apply(task.observed()));
    }

    /**
     * Where whole data sets recur, their left-out summaries differ only by a trace of each one's own parameters, which a
     * surrogate would read. Noise drowns that trace.
     */
    private Representation representation(Summary summary) {
        List<Simulated> simulations = summary.simulations();
        double[][] rows = summary.leftOut();
        if (simulations.stream()
                        .map(one -> Arrays.hashCode(one.features()))
                        .distinct()
                        .count()
                < MOSTLY_DISTINCT * rows.length) {
            ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(task.random());
            double[] noise = Arrays.stream(Matrices.transpose(rows))
                    .mapToDouble(column -> NOISE
                            * Math.sqrt(Math.max(0, StatUtils.variance(column) * (1 - StatUtils.variance(column)))))
                    .toArray();
            rows = Arrays.stream(rows)
                    .map(row -> IntStream.range(0, row.length)
                            .mapToDouble(j -> row[j] + noise[j] * normal.sample())
                            .toArray())
                    .toArray(double[][]::new);
        }
        double[][] directions = informative(summary);
        return directions.length == summary.observed().length
                ? new Representation(simulations, rows, summary.observed())
                : new Representation(
                        simulations,
                        Arrays.stream(rows)
                                .map(row -> Matrices.times(directions, row))
                                .toArray(double[][]::new),
                        Matrices.times(directions, summary.observed()));
    }

    /**
     * The directions of which a summary explains more than chance would. Along any other it is little but the mean of the
     * other simulations' parameters, which gives each one's own away.
     */
    private static double[][] informative(Summary summary) {
        PositiveEigenpairs explained =
                PositiveEigenpairs.of(Matrices.covariance(summary.leftOut()).toArray2(), 0);
        return IntStream.range(0, explained.rank())
                .filter(k -> explained.values()[k] > 1.0 / summary.leftOut().length)
                .mapToObj(k -> explained.vectors()[k])
                .toArray(double[][]::new);
    }

    /** Between mirror-image modes no summary can predict the parameters, but one can predict their squares. */
    private static double[][] weakDirections(Summary summary) {
        SimpleMatrix explained = Matrices.covariance(summary.leftOut());
        PositiveEigenpairs unexplained = PositiveEigenpairs.of(
                SimpleMatrix.identity(explained.getNumRows()).minus(explained).toArray2(), 0);
        return IntStream.range(0, unexplained.rank())
                .filter(k -> unexplained.values()[k] > 1 - WEAK)
                .mapToObj(k -> unexplained.vectors()[k])
                .toArray(double[][]::new);
    }

    /** A point without its parts along some directions, and then all products of two of those parts. */
    private static double[] withProducts(double[] white, double[][] directions) {
        double[] along = Matrices.times(directions, white);
        DoubleStream products = IntStream.range(0, along.length)
                .boxed()
                .flatMapToDouble(j -> IntStream.rangeClosed(0, j).mapToDouble(k -> along[j] * along[k]));
        double[] rest = MathArrays.ebeSubtract(white, Matrices.combine(directions, along, white.length));
        return DoubleStream.concat(Arrays.stream(rest), products).toArray();
    }
}
