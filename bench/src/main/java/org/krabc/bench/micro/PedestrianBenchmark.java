package org.krabc.bench.micro;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.PedestrianExperiment;
import org.krabc.bench.experiment.PedestrianFiles;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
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

/**
 * What does one pedestrian simulation of the true scenario cost, output included? {@code ./krabc microbench
 * pedestrian}, with {@code -p map=FILE -p places=FILE} for a map of one's own.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PedestrianBenchmark {
    private static final String GENERATED = "generated";

    @Param(GENERATED)
    public String map;

    @Param(GENERATED)
    public String places;

    private final UniformRandomProvider random = Seeds.generator(1);
    private Simulator simulator;
    private Theta truth;

    @Setup
    public void planRoutes() {
        Experiment experiment =
                new PedestrianExperiment(new PedestrianFiles(file(map), file(places), Optional.empty()));
        simulator = experiment.simulator();
        truth = experiment.truth();
    }

    @Benchmark
    public Data simulate() {
        return simulator.simulate(truth, random);
    }

    private static Optional<Path> file(String name) {
        return name.equals(GENERATED) ? Optional.empty() : Optional.of(Path.of(name));
    }
}
