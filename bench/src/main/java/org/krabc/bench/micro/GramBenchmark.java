package org.krabc.bench.micro;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.krabc.kernel.KernelAbc;
import org.krabc.kernel.internal.Cores;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;

/** How long does it take to build and solve the Gram system of n points in 20 dimensions? {@code ./krabc microbench gram} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 1, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class GramBenchmark {
    private static final int DIMENSION = 20;

    @Param({"100", "1000", "3000"})
    public int n;

    private double[][] features;

    /** The time of the tuned path depends on δ, and that of the plain one does not. */
    @State(Scope.Benchmark)
    public static class Ridge {
        @Param("1e-3")
        public double delta = Clouds.DELTA;
    }

    @Setup
    public void draw() {
        Clouds.reachVectors();
        features = Clouds.normal(n, DIMENSION);
    }

    /** JMH's own warm-up is of a fixed length, which is too short on a busy machine. */
    @Setup(Level.Iteration)
    public void compile(BenchmarkParams run, IterationParams iteration) {
        Clouds.untilCompiled(
                run,
                iteration,
                () -> solve(
                        KernelAbc.fastest(),
                        Double.parseDouble(Objects.requireNonNullElse(run.getParam("delta"), "1e-3")),
                        1));
    }

    @Benchmark
    public double[] tuned(Ridge ridge) {
        return solve(KernelAbc.fastest(), ridge.delta, 1);
    }

    /** At δ = 1e-3. */
    public double[] tuned() {
        return tuned(new Ridge());
    }

    @Benchmark
    public double[] tunedOnAllCores() {
        return solve(KernelAbc.fastest(), Clouds.DELTA, Runtime.getRuntime().availableProcessors());
    }

    @Benchmark
    public double[] plain() {
        return solve(KernelAbc.plain(), Clouds.DELTA, 1);
    }

    private double[] solve(KernelAbc solver, double delta, int threads) {
        System.setProperty(Cores.LIMIT, Integer.toString(threads));
        return solver.weights(features, new double[DIMENSION], Clouds.bandwidth(DIMENSION), delta);
    }
}
