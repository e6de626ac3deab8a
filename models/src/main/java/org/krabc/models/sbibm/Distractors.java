package org.krabc.models.sbibm;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.math.Matrices;

/** Noise from an equal mixture of Student laws with 2 degrees of freedom, shuffled in among other outputs. */
public final class Distractors {
    private final double[][] locations;
    private final double[][] factors;
    private final int[] sources;

    /**
     * The benchmark's constants. They are used as they are, so do not change them afterwards.
     *
     * @param locations a row for each law
     * @param factors the rows of each law's lower triangular factor, law after law
     * @param sources for each output, its place among the informative values followed by the noise, from 0
     */
    public Distractors(double[][] locations, double[][] factors, int[] sources) {
        this.locations = locations;
        this.factors = factors;
        this.sources = sources;
    }

    double[] hide(double[] informative, UniformRandomProvider random) {
        int law = random.nextInt(locations.length);
        int size = locations[law].length;
        double[] normals =
                ZigguratSampler.NormalizedGaussian.of(random).samples(size).toArray();
        double divisor = Math.sqrt(ZigguratSampler.Exponential.of(random).sample());
        double[] all = Arrays.copyOf(informative, informative.length + size);
        for (int i = 0; i < size; i++) {
            all[informative.length + i] = locations[law][i] + Matrices.dot(factors[law * size + i], normals) / divisor;
        }
        return Arrays.stream(sources).mapToDouble(source -> all[source]).toArray();
    }
}
