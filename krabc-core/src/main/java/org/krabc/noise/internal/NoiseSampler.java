package org.krabc.noise.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.noise.Noise.Part;

/** Adds to a curve the noise of a law that a fit has named, for any rows. */
public final class NoiseSampler {
    static final String SD = "sd";
    static final String SHARE = "share";
    static final String POWER = "power";
    static final String DISPERSION = "dispersion";
    static final String MEMORY = "memory";
    static final String INDEPENDENT = "independent";
    static final String GROUP_SD = "group_sd";
    static final String GROUP_SHARE = "group_share";
    static final String FREEDOM = "freedom";
    /** Past this mean a count is drawn as a normal number. */
    private static final double MOST_POISSON = 1e8;

    private final List<Part> parts;
    private final Map<String, Double> numbers;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final ContinuousSampler shock;

    public NoiseSampler(List<Part> parts, Map<String, Double> numbers, UniformRandomProvider random) {
        this.parts = parts;
        this.numbers = numbers;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        shock = numbers.containsKey(FREEDOM) ? TSampler.of(random, number(FREEDOM)) : normal;
    }

    /**
     * The curve with noise.
     *
     * @param deviations by column and row, for a law that has a size for each column or group, and so no number for it
     */
    public Data add(Data curve, Inputs inputs, double[][] deviations) {
        double[][] columns =
                IntStream.range(0, curve.columns()).mapToObj(curve::column).toArray(double[][]::new);
        double[] times = inputs.times()
                .orElseGet(
                        () -> IntStream.range(0, curve.rows()).asDoubleStream().toArray());
        int[] starts = curve.kind() == Data.Kind.SAMPLE && inputs.groupName().isEmpty()
                ? IntStream.range(0, curve.rows()).toArray()
                : inputs.groupStarts();
        for (int g = 0; g < starts.length; g++) {
            int end = g + 1 < starts.length ? starts[g + 1] : curve.rows();
            double offset = number(GROUP_SD) * normal.sample();
            double factor = 1 + number(GROUP_SHARE) * normal.sample();
            for (int j = 0; j < columns.length; j++) {
                addToSeries(columns[j], deviations[j], times, starts[g], end, offset, factor);
            }
        }
        return Data.ofColumns(curve.kind(), columns);
    }

    private void addToSeries(
            double[] values, double[] deviations, double[] times, int from, int to, double offset, double factor) {
        boolean cumulative = parts.contains(Part.CUMULATIVE);
        double independent = numbers.getOrDefault(INDEPENDENT, 1.0);
        double memory = 0;
        double exactBefore = 0;
        double before = 0;
        for (int row = from; row < to; row++) {
            double gap = row > from ? times[row] - times[row - 1] : to > from + 1 ? times[from + 1] - times[from] : 1;
            double kept = row > from && number(MEMORY) > 0 ? Math.exp(-gap / number(MEMORY)) : 0;
            memory = kept * memory + Math.sqrt(1 - kept * kept) * shock.sample();
            double mean = values[row] - exactBefore;
            double noise = Math.sqrt(1 - independent) * memory + Math.sqrt(independent) * shock.sample();
            double sized = numbers.containsKey(SHARE)
                    ? Math.hypot(number(SD), number(SHARE) * Math.pow(Math.abs(mean), numbers.getOrDefault(POWER, 1.0)))
                    : numbers.containsKey(SD) ? number(SD) * Math.sqrt(cumulative ? gap : 1) : deviations[row];
            double drawn = parts.contains(Part.COUNTS) ? count(mean) : factor * mean + offset + sized * noise;
            exactBefore = cumulative ? values[row] : 0;
            values[row] = before + drawn;
            before = cumulative ? values[row] : 0;
        }
    }

    private double count(double mean) {
        double dispersion = number(DISPERSION);
        double rate = dispersion > 0
                ? mean
                        * AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / dispersion, dispersion)
                                .sample()
                : mean;
        if (rate > MOST_POISSON) {
            return Math.rint(rate + Math.sqrt(rate) * normal.sample());
        }
        return rate > 0 ? PoissonSampler.of(random, rate).sample() : 0;
    }

    private double number(String name) {
        return numbers.getOrDefault(name, 0.0);
    }
}
