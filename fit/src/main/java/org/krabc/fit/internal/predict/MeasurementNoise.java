package org.krabc.fit.internal.predict;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.krabc.data.Data;
import org.krabc.io.program.protocol.Target;
import org.krabc.noise.Noise;
import org.krabc.noise.internal.NoiseSampler;

/** Adds the noise of measurement that a simulator leaves out. */
public final class MeasurementNoise {
    private MeasurementNoise() {}

    /**
     * The outputs with noise. Across them each cell gets evenly spaced normal quantiles in random order, so its band is smooth.
     *
     * @param levels for the observed cells. A row that was not observed has the root mean square of its group, or else of all
     */
    public static List<Data> add(
            List<Data> outputs, Data levels, Target observed, Target wanted, UniformRandomProvider random) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] deviates = IntStream.range(0, outputs.size())
                .mapToDouble(i -> outputs.size() == 1
                        ? normal.createSampler(random).sample()
                        : normal.inverseCumulativeProbability((i + 0.5) / outputs.size()))
                .toArray();
        double[][][] noisy = outputs.stream()
                .map(output -> IntStream.range(0, levels.columns())
                        .mapToObj(output::column)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (int j = 0; j < levels.columns(); j++) {
            double[] deviations = deviations(levels.column(j), observed, wanted);
            for (int row = 0; row < deviations.length; row++) {
                ArraySampler.shuffle(random, deviates);
                for (int i = 0; i < noisy.length; i++) {
                    noisy[i][j][row] += deviations[row] * deviates[i];
                }
            }
        }
        return Arrays.stream(noisy)
                .map(columns -> Data.ofColumns(wanted.kind(), columns))
                .toList();
    }

    /** The outputs with noise of a law that is not plain. */
    public static List<Data> add(
            List<Data> outputs, Noise law, Data levels, Target observed, Target wanted, UniformRandomProvider random) {
        NoiseSampler sampler = new NoiseSampler(law.parts(), law.numbers(), random);
        double[][] deviations = IntStream.range(0, levels.columns())
                .mapToObj(j -> deviations(levels.column(j), observed, wanted))
                .toArray(double[][]::new);
        return outputs.stream()
                .map(output -> sampler.add(output, wanted.inputs(), deviations))
                .toList();
    }

    private static double[] deviations(double[] known, Target observed, Target wanted) {
        boolean whole = known.length == observed.rows();
        List<String> from = groups(observed);
        double all = rootMeanSquare(known, row -> true, 0);
        if (whole && wanted.equals(observed)) {
            return Arrays.stream(known).map(level -> level > 0 ? level : all).toArray();
        }
        Map<String, Double> byGroup = new HashMap<>();
        return groups(wanted).stream()
                .mapToDouble(group -> byGroup.computeIfAbsent(
                        group,
                        unused -> rootMeanSquare(
                                known, row -> whole && from.get(row).equals(group), all)))
                .toArray();
    }

    private static List<String> groups(Target target) {
        return target.inputs().groupName().map(target.inputs()::texts).orElse(Collections.nCopies(target.rows(), ""));
    }

    private static double rootMeanSquare(double[] levels, IntPredicate among, double otherwise) {
        return Math.sqrt(IntStream.range(0, levels.length)
                .filter(row -> among.test(row) && levels[row] > 0)
                .mapToDouble(row -> levels[row] * levels[row])
                .average()
                .orElse(otherwise * otherwise));
    }
}
