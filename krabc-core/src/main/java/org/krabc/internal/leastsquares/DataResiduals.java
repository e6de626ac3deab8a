package org.krabc.internal.leastsquares;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.krabc.data.Data;
import org.krabc.data.internal.Cells;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;
import org.krabc.noise.Noise;
import org.krabc.noise.internal.NoiseLaw;

/**
 * What a simulator with no noise leaves of the data, in units of their noise, which is plain until it is given a law: cell by cell where rows have places, and else
 * feature by feature. A censored cell has its deviance residual, so that the least squares are the censored likelihood's.
 */
final class DataResiduals implements Residuals {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final Data data;
    private final Cells cells;
    private final boolean ofCells;
    private final double[] observed;
    private final NoiseLevels noise;
    private final Angles angles;
    private Optional<NoiseLaw> law = Optional.empty();

    DataResiduals(Data data, Archive archive) {
        this.data = data;
        cells = new Cells(data);
        boolean stated = IntStream.range(0, data.columns()).anyMatch(j -> data.error(0, j) > 0);
        List<Data> outputs = archive.succeeded().stream()
                .flatMap(one -> one.exact().stream())
                .limit(Replicates.FEWEST)
                .toList();
        angles = Angles.of(data, outputs);
        ofCells = (Cells.havePlaces(data) || stated || areReplicates(outputs)) && archive.keepsOutputs();
        observed = ofCells ? cells.of(data) : archive.observed();
        noise = ofCells ? NoiseLevels.of(data, cells) : NoiseLevels.equal(observed.length);
    }

    /** The rows of a sample need no places if the simulator gives each the same values. */
    private static boolean areReplicates(List<Data> outputs) {
        return !outputs.isEmpty()
                && outputs.stream()
                        .allMatch(output -> IntStream.range(1, output.rows())
                                .allMatch(row -> Arrays.equals(output.row(row), output.row(0))));
    }

    Optional<NoiseLaw> law() {
        return law;
    }

    /** Takes this law from now on, or else the plain levels. */
    void use(Optional<NoiseLaw> other) {
        law = other;
    }

    /** The output, as it is compared with the data. */
    Optional<Data> curve(Simulated one) {
        return one.exact().map(angles::unwrap);
    }

    /** The law and the measure of fit at a simulation, which so many fitted directions led to. */
    Optional<Noise> summary(Simulated one, int fitted) {
        return values(one).filter(any -> areMeasurementErrors()).map(values -> {
            double[] left = of(values);
            int[] seen =
                    IntStream.range(0, left.length).filter(c -> side(c) == 0).toArray();
            double squares = Matrices.dot(left, left);
            double variance = areRelative() ? Math.max(Double.MIN_NORMAL, squares / left.length) : 1;
            double log = law.map(own -> own.logLikelihood(values)
                            - IntStream.range(0, left.length)
                                    .filter(c -> side(c) != 0)
                                    .mapToDouble(c -> left[c] * left[c] / 2)
                                    .sum())
                    .orElseGet(() -> -squares / variance / 2
                            - Arrays.stream(seen)
                                    .mapToDouble(c -> Math.log(2 * Math.PI * variance * noise.of(c) * noise.of(c)) / 2)
                                    .sum());
            int count = law.map(NoiseLaw::count).orElseGet(noise::estimated);
            double sd = noise.of(0) * (areRelative() ? Math.sqrt(squares / Math.max(1, left.length - fitted)) : 1);
            return new Noise(
                    law.map(NoiseLaw::parts).orElse(List.of(Noise.Part.PLAIN)),
                    law.map(NoiseLaw::numbers).orElse(count == 1 && !noise.areAnyKnown() ? Map.of("sd", sd) : Map.of()),
                    log,
                    2 * (fitted + count - log));
        });
    }

    boolean areOfCells() {
        return ofCells;
    }

    /** Whether each residual is the error of one measurement, as least squares' intervals assume. */
    boolean areMeasurementErrors() {
        return ofCells && (data.rows() > 1 || noise.areAllKnown());
    }

    /** Whether their likelihood is looked into: its law, and its profiles. A problem that states plain noise asks for neither. */
    boolean areStudied(Collection<Noise.Part> stated) {
        return areMeasurementErrors() && !stated.contains(Noise.Part.PLAIN);
    }

    NoiseLevels noise() {
        return noise;
    }

    double[] observed() {
        return observed;
    }

    /** What is compared with {@link #observed}; none if the simulation failed, or its output is no longer kept. */
    Optional<double[]> values(Simulated one) {
        return ofCells ? curve(one).map(cells::of) : Optional.of(one.features()).filter(any -> one.succeeded());
    }

    @Override
    public Optional<double[]> of(Simulated one) {
        return values(one).map(this::of).filter(left -> Double.isFinite(Matrices.dot(left, left)));
    }

    double[] of(double[] values) {
        double[] left = law.map(own -> own.residuals(values))
                .orElseGet(() -> IntStream.range(0, values.length)
                        .mapToDouble(c -> (observed[c] - values[c]) / noise.of(c))
                        .toArray());
        for (int c = 0; c < left.length; c++) {
            double z = left[c];
            left[c] = side(c) == 0 ? z : side(c) * Math.sqrt(-2 * logTail(side(c) * z));
        }
        return left;
    }

    /** The standard deviation of each cell, if that of a residual is so large. One that was not observed has its column's. */
    Optional<Data> deviations(double ofResidual) {
        if (!areMeasurementErrors()) {
            return Optional.empty();
        }
        double[][] columns = new double[data.columns()][data.rows()];
        double[] levels = levels();
        IntStream.range(0, observed.length)
                .forEach(c -> columns[cells.column(c)][cells.row(c)] = ofResidual * levels[c]);
        for (double[] column : columns) {
            double usual = Math.sqrt(Arrays.stream(column)
                    .filter(sd -> sd > 0)
                    .map(sd -> sd * sd)
                    .average()
                    .orElse(0));
            Arrays.setAll(column, row -> column[row] > 0 ? column[row] : usual);
        }
        return Optional.of(Data.ofColumns(data.kind(), columns));
    }

    @Override
    public boolean areRelative() {
        return law.isEmpty() && noise.areRelative();
    }

    @Override
    public double size() {
        return MathArrays.safeNorm(MathArrays.ebeDivide(observed, levels()));
    }

    private double[] levels() {
        return law.map(NoiseLaw::deviations)
                .orElseGet(() -> IntStream.range(0, observed.length)
                        .mapToDouble(noise::of)
                        .toArray());
    }

    /** The sum of squares that a level for each column leaves. */
    double lossOfLevels() {
        double[] sums = new double[data.columns()];
        double[] weights = new double[sums.length];
        for (int c = 0; c < observed.length; c++) {
            sums[column(c)] += observed[c] / Math.pow(noise.of(c), 2);
            weights[column(c)] += 1 / Math.pow(noise.of(c), 2);
        }
        double[] left = of(IntStream.range(0, observed.length)
                .mapToDouble(c -> sums[column(c)] / weights[column(c)])
                .toArray());
        return Matrices.dot(left, left);
    }

    /** For each residual of these values, the square that it has on average, given what was seen of its cell. */
    double[] expectedSquares(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(c -> {
                    double z = (observed[c] - values[c]) / noise.of(c);
                    double beyond = side(c) * z;
                    return side(c) == 0 ? z * z : 1 + beyond * Math.exp(NORMAL.logDensity(beyond) - logTail(beyond));
                })
                .toArray();
    }

    private int column(int cell) {
        return ofCells ? cells.column(cell) : 0;
    }

    private int side(int cell) {
        return ofCells && data.hasMeasurements() ? data.censoring(cells.row(cell), cells.column(cell)) : 0;
    }

    /** The logarithm of the chance that a standard normal number exceeds z. */
    private static double logTail(double z) {
        if (z > 30) {
            return NORMAL.logDensity(z) - Math.log(z + 1 / z);
        }
        return z > 0 ? Math.log(NORMAL.survivalProbability(z)) : Math.log1p(-NORMAL.cumulativeProbability(z));
    }
}
