package org.krabc.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.RobustScale;

/**
 * Says whether the data could be one more simulation of the fitted model. Methods differ only in the replicates that they
 * can offer: see {@link Replicates}.
 */
public final class PredictiveCheck {
    public static final int FEWEST_REPLICATES = 8;

    /** With fewer cells to a parameter, the fit itself draws the replicates' middle onto the data. */
    private static final int CELLS_PER_PARAMETER = 4;

    private static final int MOST_NAMED = 3;

    /** How nearly some outputs are draws of the fitted model. */
    public enum Fidelity {
        /** They were made at the estimate. */
        EXACT,
        /** Their parameters differ about as the fit is uncertain, which widens them a little. */
        NEAR,
        /** They may be much wider than the model, so only what lies beyond them counts. */
        LOOSE
    }

    private final Data observed;
    private final List<TestQuantities> quantities = new ArrayList<>();
    private boolean unusual;
    private boolean overdispersed;
    private boolean disagreement;

    /** A check of data that have had their {@link org.krabc.data.Preparation}, as all replicates must have. */
    public PredictiveCheck(Data observed) {
        this.observed = observed;
    }

    /** A hint for a search, which a sound model gives now and then. */
    public static boolean isSuspected(double[] features, double[][] replicates) {
        return replicates.length >= FEWEST_REPLICATES
                && new TestQuantities(features, replicates, (k, high) -> "").areUnusual(1);
    }

    /**
     * Whether the data lie clearly nearer to the replicates' middle than any replicate does, as an average of many runs would. What a
     * fit leaves over of such data is not like a replicate's noise, and that is no misfit.
     */
    public static boolean areSmoother(double[] features, double[][] replicates) {
        RobustScale scale = new RobustScale(replicates);
        double least = TestQuantities.CLEAR * scale.oddness(features);
        return Arrays.stream(replicates).allMatch(replicate -> scale.oddness(replicate) > least);
    }

    /** Adds whole outputs of a model with so many fitted numbers. */
    public PredictiveCheck withOutputs(List<Data> outputs, Fidelity fidelity, int fitted) {
        if (outputs.size() < FEWEST_REPLICATES) {
            return this;
        }
        CellQuantities cells = new CellQuantities(observed, outputs);
        quantities.add(cells.values());
        if (cells.haveCourse()) {
            boolean free = cells.count() >= CELLS_PER_PARAMETER * fitted;
            UnaryOperator<TestQuantities> sides =
                    free && fidelity == Fidelity.EXACT ? both -> both : TestQuantities::onlyHigh;
            quantities.addAll(List.of(cells.stretches(), sides.apply(cells.scatter()), sides.apply(cells.memory())));
            // For subjects that differ in ways that the model pools, which may show in nothing else.
            if (free && fidelity != Fidelity.LOOSE && observed.inputs().groupStarts().length > 1) {
                quantities.add(cells.noiseTrend());
            }
            overdispersed |=
                    free && fidelity != Fidelity.LOOSE && cells.totalScatter().isTooSmall();
        }
        if (observed.rows() > 1 && fidelity != Fidelity.LOOSE) {
            quantities.add(plainStatistics(outputs));
        }
        return this;
    }

    /** Adds features, which may see what no plain statistic does, but mean nothing to a user. */
    public PredictiveCheck withFeatures(double[] features, double[][] replicates) {
        return withFeatures(features, replicates, 1);
    }

    /**
     * Adds features of what a fit of so many numbers leaves over. The data were fitted and the replicates were not, which takes as
     * many degrees of freedom from their sum of squares.
     */
    public PredictiveCheck withResidualFeatures(double[] features, double[][] replicates, int fitted) {
        double shift = fitted / Math.sqrt(2.0 * observed.rows() * observed.columns());
        return withFeatures(features, replicates, 1 + shift / TestQuantities.CHANCE);
    }

    private PredictiveCheck withFeatures(double[] features, double[][] replicates, double allowance) {
        if (replicates.length >= FEWEST_REPLICATES
                && Stream.concat(Stream.of(features), Arrays.stream(replicates))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite)) {
            TestQuantities all = new TestQuantities(features, replicates, (k, high) -> "");
            unusual |= all.areUnusual(allowance * TestQuantities.CLEAR_TOGETHER)
                    || all.standsOut(allowance * TestQuantities.CLEAR).isPresent();
        }
        return this;
    }

    /** Adds the log density of the data under a model of the simulations, and that of simulations that it has not seen. */
    public PredictiveCheck withLogDensity(double ofData, double[] heldOut) {
        double[][] deviances =
                Arrays.stream(heldOut).mapToObj(log -> new double[] {-log}).toArray(double[][]::new);
        unusual |= heldOut.length >= FEWEST_REPLICATES
                && new TestQuantities(new double[] {-ofData}, deviances, (k, high) -> "")
                        .onlyHigh()
                        .standsOut(TestQuantities.CLEAR)
                        .isPresent();
        return this;
    }

    /** Adds named numbers whose replicates may vary less than they should: each by at least its resolution. */
    public PredictiveCheck withNumbers(
            List<String> names, double[] values, double[][] replicates, double[] resolution) {
        quantities.add(TestQuantities.named(names, values, replicates, resolution));
        return this;
    }

    /** Adds that two sets of features give estimates which a sound model would not set so far apart. */
    public PredictiveCheck withDisagreement() {
        disagreement = true;
        return this;
    }

    /** What is clearly wrong with a fit that has settled, if anything is. */
    public Optional<Caveat> caveat() {
        return caveat(true);
    }

    /** The same, for any fit. One that has not settled says little of its model. */
    public Optional<Caveat> caveat(boolean settled) {
        if (unusual
                || disagreement
                || quantities.stream()
                        .anyMatch(some -> some.standsOut(TestQuantities.CLEAR).isPresent())) {
            // Once there is a misfit, a weaker sign is enough to say where it lies.
            String where = quantities.stream()
                    .flatMap(some -> some.standsOut(1).stream())
                    .limit(MOST_NAMED)
                    .collect(Collectors.joining("; "));
            return Optional.of(
                    new Caveat(
                            Caveat.Kind.MISFIT,
                            (settled
                                            ? "The model cannot reproduce the data: "
                                            : "The fit does not yet reproduce the data: ")
                                    + (where.isEmpty() ? inGeneral() : where)
                                    + (disagreement
                                            ? ". Different features give different estimates, and the intervals are widened for that"
                                            : "")
                                    + (settled
                                            ? ". The model may be wrong, or a better fit may lie elsewhere, even beyond the prior or the limits; any intervals may be too narrow."
                                            : ". The search has not settled, so raise the budget first; if this stays, the model may be wrong.")));
        }
        return overdispersed
                ? Optional.of(new Caveat(
                        Caveat.Kind.OVERDISPERSED,
                        "Simulations of the fitted model vary far more than the data do. The simulator may have too much noise,"
                                + " or the fit may be wider than the data call for; a larger budget would tell."))
                : Optional.empty();
    }

    /** Whether one of these caveats is the check's, so that a result has no more than one. */
    public static boolean isAmong(List<Caveat> caveats) {
        return caveats.stream()
                .anyMatch(each -> each.kind() == Caveat.Kind.MISFIT || each.kind() == Caveat.Kind.OVERDISPERSED);
    }

    /** Whether a fit with these caveats has settled. */
    public static boolean haveSettled(List<Caveat> caveats) {
        return caveats.stream().noneMatch(each -> each.kind() == Caveat.Kind.UNSETTLED);
    }

    private String inGeneral() {
        return switch (observed.kind()) {
            case SERIES -> "they change from row to row in another way than its simulations do";
            case SAMPLE -> "their distribution has another shape than that of its simulations";
            case SUMMARY -> "no simulation near the fit has all of their values at once";
        };
    }

    /** Without those that some data set lacks, as a constant one lacks a correlation. */
    private TestQuantities plainStatistics(List<Data> outputs) {
        List<PlainStatistics.Family> families = PlainStatistics.of(observed);
        List<String> names =
                families.stream().flatMap(family -> family.names().stream()).toList();
        double[][] table = Stream.concat(Stream.of(observed), outputs.stream())
                .map(data -> families.stream()
                        .flatMapToDouble(family -> Arrays.stream(
                                family.reading().apply(data), 0, family.names().size()))
                        .toArray())
                .toArray(double[][]::new);
        int[] finite = IntStream.range(0, names.size())
                .filter(k -> Arrays.stream(table).allMatch(row -> Double.isFinite(row[k])))
                .toArray();
        double[][] kept = Columns.select(table, finite);
        return TestQuantities.named(
                Arrays.stream(finite).mapToObj(k -> "the " + names.get(k)).toList(),
                kept[0],
                Arrays.copyOfRange(kept, 1, kept.length),
                new double[0]);
    }
}
