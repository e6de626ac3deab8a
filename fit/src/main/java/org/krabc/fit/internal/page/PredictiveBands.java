package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.data.Preparation;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Details.Observations;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.page.Curves.Curve;
import org.krabc.internal.check.PlainStatistics;
import org.krabc.internal.check.Spread;

/**
 * The observed data against what the fitted model simulates.
 *
 * @param statistics the worst first
 */
record PredictiveBands(Neighbours neighbours, List<Band> bands, List<Statistic> statistics) {

    /**
     * A curve of the observed data, and of the simulations.
     *
     * @param nearest that of the simulation nearest the estimate
     * @param errors the known standard deviation of each observed value; 0 where there is none
     * @param noise the standard deviation about a curve that has no noise of its own, if the fit found one
     */
    record Band(
            Curve curve,
            double[] observed,
            double[] nearest,
            List<Spread> simulated,
            double[] errors,
            Optional<double[]> noise) {
        int seen() {
            return Spread.sorted(observed).length;
        }

        int outside() {
            return (int) IntStream.range(0, observed.length)
                    .filter(i -> simulated.get(i).excludes(observed[i]))
                    .count();
        }
    }

    /** One statistic of the observed data, and of the simulations. */
    record Statistic(String name, double observed, Spread simulated) {
        double score() {
            return simulated.score(observed);
        }
    }

    /** Reads each output once, and keeps only what is drawn of it. */
    static PredictiveBands of(StoredRun run, Details details, List<EstimatedNumber> unknowns) {
        Observations about = details.observed();
        Data observed = about.data(run);
        Neighbours neighbours = Neighbours.of(run, unknowns, about.kind());
        int count = neighbours.entries().size();
        if (count == 0) {
            return new PredictiveBands(neighbours, List.of(), List.of());
        }
        List<Curve> curves = Curves.of(about, observed);
        List<PlainStatistics.Family> families = PlainStatistics.of(observed);
        List<Function<Data, double[]>> readings = new ArrayList<>();
        curves.forEach(curve -> readings.add(curve.reading()));
        families.forEach(family -> readings.add(family.reading()));
        double[][][] read = new double[readings.size()][count][];
        Optional<Preparation> instrument =
                observed.hasMeasurements() && count > 1 ? Optional.of(Preparation.of(observed)) : Optional.empty();
        for (int s = 0; s < count; s++) {
            StoredCall entry = neighbours.entries().get(s);
            Data exact = Neighbours.output(run, entry, about.kind());
            Data output =
                    instrument.map(known -> known.measure(exact, entry.index())).orElse(exact);
            for (int r = 0; r < read.length; r++) {
                read[r][s] = readings.get(r).apply(output);
            }
        }
        Optional<Data> errors = Optional.ofNullable(about.errors()).map(block -> run.table(block, about.kind()));
        Optional<Data> noise = Optional.ofNullable(details.noise()).map(block -> run.table(block, about.kind()));
        List<Band> bands = new ArrayList<>();
        for (int r = 0; r < curves.size(); r++) {
            Curve curve = curves.get(r);
            bands.add(new Band(
                    curve,
                    curve.reading().apply(observed),
                    read[r][0],
                    spreads(read[r]),
                    errors.flatMap(curve::cells).orElse(new double[curve.places().length]),
                    noise.flatMap(curve::cells)));
        }
        List<Statistic> statistics = new ArrayList<>();
        for (int r = curves.size(); r < read.length; r++) {
            List<String> names = families.get(r - curves.size()).names();
            double[] values = readings.get(r).apply(observed);
            List<Spread> spreads = spreads(read[r]);
            for (int k = 0; k < names.size(); k++) {
                statistics.add(new Statistic(names.get(k), values[k], spreads.get(k)));
            }
        }
        statistics.removeIf(statistic -> Double.isNaN(statistic.score()));
        statistics.sort(Comparator.comparingDouble(statistic -> -Math.abs(statistic.score())));
        return new PredictiveBands(neighbours, bands, statistics);
    }

    /** Whether the simulations spread enough to say what is usual. */
    boolean hasBand() {
        return neighbours.entries().size() > 2;
    }

    private static List<Spread> spreads(double[][] simulations) {
        List<Spread> spreads = new ArrayList<>();
        double[] values = new double[simulations.length];
        for (int k = 0; k < simulations[0].length; k++) {
            for (int s = 0; s < values.length; s++) {
                values[s] = simulations[s][k];
            }
            spreads.add(Spread.of(values));
        }
        return spreads;
    }
}
