package org.krabc.bench.micro;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.krabc.internal.math.Matrices;
import org.krabc.kernel.internal.Cores;
import org.krabc.learn.internal.surrogate.GaussianMixture;
import org.krabc.posterior.internal.Sampler;
import org.krabc.simulation.Seeds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How long do 10,000 draws from a cheap density with two modes take? {@code ./krabc microbench sampler} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-D" + Cores.LIMIT + "=1"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
public class SamplerBenchmark {
    @Param({"2", "10"})
    public int dimension;

    private GaussianMixture start;

    @Setup
    public void cover() {
        Clouds.reachVectors();
        start = GaussianMixture.fitAtMost(Matrices.transpose(Clouds.normal(1000, dimension)), 1, Seeds.generator(0));
    }

    @Benchmark
    public double[][] draw() {
        return Sampler.draw(
                places -> Arrays.stream(places)
                        .mapToDouble(SamplerBenchmark::logDensity)
                        .toArray(),
                start,
                10_000,
                true,
                Seeds.generator(0));
    }

    /** Normal laws of standard deviation 0.25, at −1 and 1 along the first axis. */
    private static double logDensity(double[] place) {
        return -8 * (Matrices.dot(place, place) - 2 * Math.abs(place[0]));
    }
}
