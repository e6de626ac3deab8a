package org.krabc.bench.micro;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.kernel.KernelAbc;
import org.krabc.simulation.Seeds;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The input that the kernel benchmarks share. */
final class Clouds {
    static final double DELTA = 1e-3;

    private static final long IDLE_NANOS = 700_000_000;
    private static final long MOST_NANOS = 20_000_000_000L;
    private static final long SLIGHT_MILLIS = 20;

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

    /** Repeats some work until Java's compilers have been idle for a while. Vector code is far slower before that. */
    static void untilCompiled(BenchmarkParams run, IterationParams iteration, Runnable work) {
        if (iteration.getType() != IterationType.WARMUP || run.getBenchmark().endsWith(".plain")) {
            return;
        }
        CompilationMXBean compilers = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        long lastBusy = start;
        long spent = 0;
        for (long now = start; now - lastBusy < IDLE_NANOS && now - start < MOST_NANOS; now = System.nanoTime()) {
            work.run();
            // The counter moves when a compilation ends.
            long total = compilers == null ? 0 : compilers.getTotalCompilationTime();
            if (total - spent > SLIGHT_MILLIS) {
                spent = total;
                lastBusy = System.nanoTime();
            }
        }
    }

    /** About the median distance between such points: 6 in 20 dimensions. */
    static double bandwidth(int dimension) {
        return Math.sqrt(1.8 * dimension);
    }
}
