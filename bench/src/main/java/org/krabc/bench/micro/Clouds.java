package org.krabc.bench.micro;

import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.kernel.KernelAbc;
import org.krabc.simulation.Seeds;

/** The input that the kernel benchmarks share. */
final class Clouds {
    static final double DELTA = 1e-3;

    private Clouds() {}

    /** Standard normal points. */
    static double[][] normal(int count, int dimension) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(0));
        return Stream.generate(() -> normal.samples(dimension).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    /** A direct solve is work enough to move the arithmetic to vectors, so that no measurement straddles the move. */
    static void reachVectors() {
        KernelAbc.fastest().weights(normal(2400, 1), new double[1], 1, 1e-8);
    }

    /** About the median distance between such points: 6 in 20 dimensions. */
    static double bandwidth(int dimension) {
        return Math.sqrt(1.8 * dimension);
    }
}
