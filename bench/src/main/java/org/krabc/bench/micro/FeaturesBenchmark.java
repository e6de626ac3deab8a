package org.krabc.bench.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimator;
import org.krabc.Problem;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.internal.run.Archive;
import org.krabc.kernel.internal.Cores;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.Summary;
import org.krabc.models.blowfly.Blowfly;
import org.krabc.simulation.Seeds;
import org.krabc.space.Coordinates;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;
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

/** How long does it take to learn features from 300 blowfly series? {@code ./krabc microbench features} */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-D" + Cores.LIMIT + "=1"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
public class FeaturesBenchmark {
    private static final int SIMULATIONS = 300;

    @Param({"180", "1000"})
    public int rows;

    private Task task;
    private Archive archive;
    private List<Simulated> cloud;

    @Setup
    public void simulate() {
        Clouds.reachVectors();
        ParameterSpace space = Blowfly.space();
        Theta centre = space.theta(29, 260, 0.6, 0.3, 7, 0.2);
        Data observed = new Blowfly(rows).simulate(centre, Seeds.generator(0));
        // Only an estimator is given a task.
        List<Task> tasks = new ArrayList<>();
        Estimator keeper = given -> {
            tasks.add(given);
            return given.conclude(centre);
        };
        keeper.estimate(new Problem(space, new Blowfly(rows), observed), SIMULATIONS, 0);
        task = tasks.get(0);
        Coordinates coordinates = space.coordinates();
        archive = new Archive(task);
        double[] middle = coordinates.of(centre);
        cloud = archive.simulate(Arrays.stream(Clouds.normal(SIMULATIONS, middle.length))
                .map(step -> MathArrays.ebeAdd(middle, MathArrays.scale(0.2, step)))
                .toList());
    }

    @Benchmark
    public Summary everyFamily() {
        return Learner.thorough(task.observed(), archive.observed()).summarise(cloud);
    }
}
