package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.internal.Cells;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/**
 * The strongest wave in a column seen at uneven times, by Lomb's periodogram (1976). There no lag shows a period, and the cells
 * show one only once it is nearly right.
 */
final class Periodogram implements Features {
    /** Its cost grows with the square of the rows, so only the first are used. */
    private static final int MOST_ROWS = 250;

    private static final int FEWEST_ROWS = 16;

    /** Frequencies to the width of a peak. */
    private static final int OVERSAMPLING = 3;

    /** A slower wave is a course, which the cells show. */
    private static final int FEWEST_CYCLES = 3;

    /** Each of length 1: the cosine and the sine at each frequency. */
    private final double[][] waves;

    private final int observedPeak;

    private Periodogram(double[] times, Data observed) {
        double middle = StatUtils.mean(times);
        double step = 2 * Math.PI / (StatUtils.max(times) - StatUtils.min(times)) / OVERSAMPLING;
        waves = IntStream.range(0, 4 * OVERSAMPLING * times.length)
                .mapToObj(k -> Arrays.stream(times)
                        .map(time -> Math.cos((1 + Math.floorDiv(k, 2)) * step * (time - middle) - k % 2 * Math.PI / 2))
                        .toArray())
                .map(wave -> MathArrays.scale(1 / (MathArrays.safeNorm(wave) + 1e-9), wave))
                .toArray(double[][]::new);
        observedPeak = peak(powers(Matrices.times(waves, centred(observed))));
    }

    /** Empty unless the first column of these data has a clear wave at uneven times. */
    static Optional<Features> suiting(Data observed) {
        Optional<double[]> times = observed.inputs()
                .times()
                .filter(any ->
                        new Lags(observed).isUneven() && observed.inputs().groupStarts().length == 1)
                .or(() -> Cells.covariate(observed).map(observed.inputs()::numbers))
                .map(all -> Arrays.copyOf(all, Math.min(all.length, MOST_ROWS)))
                .filter(some -> Arrays.stream(some).distinct().count() >= FEWEST_ROWS);
        return times.map(some -> new Periodogram(some, observed))
                .filter(periodogram -> periodogram.findsWave(observed))
                .map(Features.class::cast);
    }

    private boolean findsWave(Data observed) {
        double[] values = centred(observed);
        double[] powers = powers(Matrices.times(waves, values));
        int peak = peak(powers);
        // Noise has a power of twice its variance, and the highest of many is larger by their logarithm.
        return peak >= FEWEST_CYCLES * OVERSAMPLING
                && powers[peak] > 2 * StatUtils.variance(values) * Math.log(powers.length);
    }

    @Override
    public double[] of(Data data) {
        double[] along = Matrices.times(waves, centred(data));
        double[] powers = powers(along);
        int peak = peak(powers);
        double before = powers[Math.max(0, peak - 1)];
        double after = powers[Math.min(powers.length - 1, peak + 1)];
        double frequency = peak + 1 + (after - before) / (2 * (2 * powers[peak] - before - after) + Double.MIN_NORMAL);
        double size = Math.sqrt(powers[peak]) + Double.MIN_NORMAL;
        // How much of the power lies near the observed peak, at every scale, is what leads a search there.
        double[] near = IntStream.iterate(OVERSAMPLING, reach -> reach < powers.length, reach -> 2 * reach)
                .mapToDouble(reach -> shareNearPeak(powers, reach))
                .toArray();
        return MathArrays.concatenate(
                new double[] {
                    Math.log(frequency),
                    1 / frequency,
                    Math.log(size),
                    along[2 * peak] / size,
                    along[2 * peak + 1] / size
                },
                near,
                Arrays.copyOfRange(along, 2 * observedPeak - 2, 2 * observedPeak + 4));
    }

    /** Of the squared powers, in which noise counts for little. */
    private double shareNearPeak(double[] powers, int reach) {
        double largest = StatUtils.max(powers) + Double.MIN_NORMAL;
        double near = 0;
        double all = Double.MIN_NORMAL;
        for (int k = 0; k < powers.length; k++) {
            double squared = powers[k] / largest * (powers[k] / largest);
            near += squared * Math.max(0, 1 - Math.abs(k - observedPeak) / (double) reach);
            all += squared;
        }
        return near / all;
    }

    private double[] centred(Data data) {
        double[] values = Arrays.stream(data.column(0), 0, waves[0].length)
                .map(value -> Math.max(-1e100, Math.min(1e100, value)))
                .toArray();
        return Columns.shifted(values, -StatUtils.mean(values));
    }

    private static double[] powers(double[] along) {
        return IntStream.range(0, along.length / 2)
                .mapToDouble(k -> along[2 * k] * along[2 * k] + along[2 * k + 1] * along[2 * k + 1])
                .toArray();
    }

    private static int peak(double[] powers) {
        return IntStream.range(0, powers.length)
                .reduce((a, b) -> powers[b] > powers[a] ? b : a)
                .orElseThrow();
    }
}
