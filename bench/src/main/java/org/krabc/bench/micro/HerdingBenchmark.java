package org.krabc.bench.micro;

import java.util.concurrent.TimeUnit;
import org.krabc.kernel.Herding;
import org.krabc.kernel.KernelAbc;
import org.krabc.simulation.Seeds;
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

/** How long does it take to herd n points from n weighted ones in a box? {@code ./krabc microbench herding} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 1, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class HerdingBenchmark {
    private static final double BOX = 10;

    @Param({"100", "1000"})
    public int n;

    @Param("20")
    public int d;

    private double[][] points;
    private double[] weights;

    @Setup
    public void weigh() {
        Clouds.reachVectors();
        points = Clouds.normal(n, d);
        weights = KernelAbc.plain().weights(points, new double[d], Clouds.bandwidth(d), Clouds.DELTA);
    }

    /** JMH's own warm-up is of a fixed length, which is too short on a busy machine. */
    @Setup(Level.Iteration)
    public void compile(BenchmarkParams run, IterationParams iteration) {
        Clouds.untilCompiled(run, iteration, this::tuned);
    }

    @Benchmark
    public double[][] tuned() {
        return herd(Herding.fastest());
    }

    @Benchmark
    public double[][] plain() {
        return herd(Herding.plain());
    }

    private double[][] herd(Herding herding) {
        return herding.herd(points, weights, Clouds.bandwidth(d), n, HerdingBenchmark::clip, Seeds.generator(1));
    }

    private static void clip(double[] point) {
        for (int j = 0; j < point.length; j++) {
            point[j] = Math.abs(point[j]) > BOX ? Math.copySign(BOX, point[j]) : point[j];
        }
    }
}
