package org.krabc.bench.micro;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.EnergyMatrix;
import org.krabc.kernel.internal.Loops;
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

/**
 * How long does the matrix of linear-time energy distances between n data sets take? {@code ./krabc microbench energy} The
 * rows are normal, so there are no zeros to skip.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 1, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class EnergyBenchmark {
    @Param("200")
    public int n;

    @Param("4200")
    public int rows;

    @Param("25")
    public int d;

    private Data[] sets;
    private EnergyMatrix matrix;
    private double[][] kept;

    @Setup
    public void draw() {
        Clouds.reachVectors();
        double[][] columns = Clouds.normal(n * d, rows);
        sets = new Data[n];
        Arrays.setAll(sets, i -> Data.ofColumns(Data.Kind.SERIES, Arrays.copyOfRange(columns, i * d, (i + 1) * d)));
        matrix = new EnergyMatrix(sets[0], Loops.fastest());
        kept = Arrays.stream(sets).map(matrix::keep).toArray(double[][]::new);
    }

    /** JMH's own warm-up is of a fixed length, which is too short on a busy machine. */
    @Setup(Level.Iteration)
    public void compile(BenchmarkParams run, IterationParams iteration) {
        Clouds.untilCompiled(run, iteration, this::tuned);
    }

    /** From the sets as a fit keeps them. */
    @Benchmark
    public double[][] tuned() {
        return matrix.between(kept);
    }

    /** The formula, for one pair of sets after another. */
    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1, time = 1)
    public double[][] plain() {
        Discrepancy energy = Discrepancy.linearEnergy();
        double[][] distances = new double[n][];
        Arrays.setAll(
                distances,
                i -> Arrays.stream(sets, 0, i)
                        .mapToDouble(other -> energy.between(sets[i], other))
                        .toArray());
        return distances;
    }
}
