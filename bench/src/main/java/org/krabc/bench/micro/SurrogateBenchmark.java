package org.krabc.bench.micro;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.kernel.internal.Cores;
import org.krabc.learn.internal.surrogate.ModelSelection;
import org.krabc.learn.internal.surrogate.Pairs;
import org.krabc.simulation.Seeds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How long does it take to fit surrogates to 2000 pairs of 5 parameters and 8 outputs? {@code ./krabc microbench surrogate} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-D" + Cores.LIMIT + "=1"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
public class SurrogateBenchmark {
    private static final int PAIRS = 2000;
    private static final int INPUTS = 5;
    private static final int OUTPUTS = 8;
    private static final int NETWORK_STEPS = 2000;

    private final Pairs pairs = curved();

    @Setup
    public void warm() {
        Clouds.reachVectors();
    }

    private static Pairs curved() {
        double[][] normals = Matrices.transpose(Clouds.normal(PAIRS, INPUTS + OUTPUTS));
        double[][] outputs = new double[OUTPUTS][PAIRS];
        for (int j = 0; j < OUTPUTS; j++) {
            for (int i = 0; i < PAIRS; i++) {
                double noise = 0.3 * Math.exp(0.3 * normals[(j + 1) % INPUTS][i]);
                outputs[j][i] = Math.sin(normals[j % INPUTS][i]) + noise * normals[INPUTS + j][i];
            }
        }
        return new Pairs(Arrays.copyOf(normals, INPUTS), outputs);
    }

    @Benchmark
    public ModelSelection regressions() {
        return new ModelSelection(pairs, Columns.constant(1, PAIRS));
    }

    @Benchmark
    public ModelSelection everyFamily() {
        ModelSelection selection = regressions();
        selection.widen(NETWORK_STEPS, Seeds.generator(0));
        return selection;
    }
}
