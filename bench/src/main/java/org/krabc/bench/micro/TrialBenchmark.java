package org.krabc.bench.micro;

import java.util.concurrent.TimeUnit;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.data.Data;
import org.krabc.recursive.KernelRecursiveAbc;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How long does one trial of the Gaussian experiment take, simulations included? {@code ./krabc microbench trial} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TrialBenchmark {
    private final Experiment gaussian = Experiments.create("gaussian", PedestrianFiles.NONE);
    private final Data observed = gaussian.observe(0);
    private final Problem problem = new Problem(gaussian.space(), gaussian.simulator(), observed);
    private long seed;

    @Benchmark
    public Estimate paper() {
        return KernelRecursiveAbc.paper()
                .estimate(problem.withFeatures(gaussian.features(observed)), gaussian.budget(), seed++);
    }

    @Benchmark
    public Estimate auto() {
        return KernelRecursiveAbc.auto().estimate(problem, gaussian.budget(), seed++);
    }
}
