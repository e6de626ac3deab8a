package org.krabc.bench.micro;

import java.util.concurrent.TimeUnit;
import org.krabc.kernel.KernelAbc;
import org.krabc.kernel.internal.Cores;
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

/** How long does it take to build and solve the Gram system of n points in 20 dimensions? {@code ./krabc microbench gram} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class GramBenchmark {
    private static final int DIMENSION = 20;

    @Param({"100", "1000", "3000"})
    public int n;

    private double[][] features;

    @Setup
    public void draw() {
        Clouds.reachVectors();
        features = Clouds.normal(n, DIMENSION);
    }

    @Benchmark
    public double[] tuned() {
        return solve(KernelAbc.fastest(), 1);
    }

    @Benchmark
    public double[] tunedOnAllCores() {
        return solve(KernelAbc.fastest(), Runtime.getRuntime().availableProcessors());
    }

    @Benchmark
    public double[] plain() {
        return solve(KernelAbc.plain(), 1);
    }

    private double[] solve(KernelAbc solver, int threads) {
        System.setProperty(Cores.LIMIT, Integer.toString(threads));
        return solver.weights(features, new double[DIMENSION], Clouds.bandwidth(DIMENSION), Clouds.DELTA);
    }
}
