package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Details.Observations;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.page.Curves.Curve;

/**
 * The observed data against what the fitted model simulates.
 *
 * @param checks the worst first
 */
record Prediction(Neighbours neighbours, List<Band> bands, List<Check> checks) {
    /** On the scale of {@link Spread#score}. It is far out, since there are many checks and few simulations. */
    private static final double MISFIT = 4;

    /**
     * A curve of the observed data, and of the simulations.
     *
     * @param nearest that of the simulation nearest the estimate
     */
    record Band(Curve curve, double[] observed, double[] nearest, List<Spread> simulated) {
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
    record Check(String name, double observed, Spread simulated) {
        double score() {
            return simulated.score(observed);
        }

        boolean misfits() {
            return Math.abs(score()) > MISFIT;
        }
    }

    /** Reads each output once, and keeps only what is drawn of it. */
    static Prediction of(StoredRun run, Observations about, List<Unknown> unknowns) {
        Data observed = run.table(about.values(), about.kind());
        Neighbours neighbours = Neighbours.of(run, unknowns, about.kind());
        int count = neighbours.entries().size();
        if (count == 0) {
            return new Prediction(neighbours, List.of(), List.of());
        }
        List<Curve> curves = Curves.of(about, observed);
        List<Statistics.Family> families = Statistics.of(about, observed);
        List<Function<Data, double[]>> readings = new ArrayList<>();
        curves.forEach(curve -> readings.add(curve.reading()));
        families.forEach(family -> readings.add(family.reading()));
        double[][][] read = new double[readings.size()][count][];
        for (int s = 0; s < count; s++) {
            Data output = Neighbours.output(run, neighbours.entries().get(s), about.kind());
            for (int r = 0; r < read.length; r++) {
                read[r][s] = readings.get(r).apply(output);
            }
        }
        List<Band> bands = new ArrayList<>();
        for (int r = 0; r < curves.size(); r++) {
            bands.add(new Band(curves.get(r), readings.get(r).apply(observed), read[r][0], spreads(read[r])));
        }
        List<Check> checks = new ArrayList<>();
        for (int r = curves.size(); r < read.length; r++) {
            List<String> names = families.get(r - curves.size()).names();
            double[] values = readings.get(r).apply(observed);
            List<Spread> spreads = spreads(read[r]);
            for (int k = 0; k < names.size(); k++) {
                checks.add(new Check(names.get(k), values[k], spreads.get(k)));
            }
        }
        checks.removeIf(check -> Double.isNaN(check.score()));
        checks.sort(Comparator.comparingDouble(check -> -Math.abs(check.score())));
        return new Prediction(neighbours, bands, checks);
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
