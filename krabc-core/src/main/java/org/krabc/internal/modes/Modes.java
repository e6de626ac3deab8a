package org.krabc.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.ListSampler;
import org.krabc.internal.run.Archive;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * What makes answers separate modes: a valley between them. Each caller has its own measure of height, be it a density, a sum of
 * squares or a distance to the data.
 */
public final class Modes {
    /** The lowest height on the best way between two peaks, of which the second comes earlier. */
    @FunctionalInterface
    public interface Pass {
        double between(int later, int earlier);
    }

    private record Crossing(int a, int b, double height) {}

    private Modes() {}

    /**
     * For each peak, the highest one of its mode. Passes are crossed from the highest down, and join two modes unless both stand
     * {@code depth} above the pass. So a low peak between two modes joins only one of them.
     */
    public static int[] of(double[] peaks, Pass pass, double depth) {
        List<Crossing> crossings = new ArrayList<>();
        for (int a = 0; a < peaks.length; a++) {
            for (int b = 0; b < a; b++) {
                crossings.add(new Crossing(a, b, pass.between(a, b)));
            }
        }
        crossings.sort(Comparator.comparingDouble(crossing -> -crossing.height()));
        int[] modes = IntStream.range(0, peaks.length).toArray();
        for (Crossing crossing : crossings) {
            int a = modes[crossing.a()];
            int b = modes[crossing.b()];
            int lower = peaks[b] < peaks[a] ? b : a;
            if (peaks[lower] - crossing.height() < depth) {
                Arrays.setAll(modes, k -> modes[k] == lower ? a + b - lower : modes[k]);
            }
        }
        return modes;
    }

    /** The images of a point under the commonest symmetries, in random order: two numbers swapped, or a sign changed. */
    public static Stream<Theta> mirrors(Archive archive, double[] point) {
        ParameterSpace space = archive.task().space();
        double[] values = archive.coordinates().theta(point).values();
        List<Theta> mirrors = new ArrayList<>();
        for (int j = 0; j < values.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] mirrored = values.clone();
                mirrored[j] = values[k];
                mirrored[k] = j == k ? -values[j] : values[j];
                mirrors.add(space.theta(mirrored));
            }
        }
        mirrors.add(space.theta(MathArrays.scale(-1, values)));
        ListSampler.shuffle(archive.task().random(), mirrors);
        return mirrors.stream().filter(space::contains);
    }
}
