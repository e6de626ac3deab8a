package org.krabc.fit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.GaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.problem.BuiltInModels;
import org.krabc.fit.internal.problem.Section;
import org.krabc.io.store.Json;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Simulation;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Fits in this JVM with a method that shows what its folder gave it, and that can be stopped or made to differ. */
abstract class StoredFits extends Problems {
    static final String GAUSSIAN = "model = 'gaussian'";
    static final String MEAN1 = MEAN.replace("mean", "mean1");

    final StringWriter said = new StringWriter();

    /** What a fit gave as JSON, and what it said. */
    record Run(String out, String err) {
        JsonNode json() {
            try {
                return Json.MAPPER.readTree(out);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        double estimate(String name) {
            return json().get("estimate").get(name).asDouble();
        }

        String warnings() {
            return json().get("warnings").toString();
        }
    }

    /** Stands for the built-in models, which are in another module. */
    public static final class Gaussian implements BuiltInModels {
        @Override
        public Simulator read(Section section, Section parameters, ParameterSpace space, Data observed) {
            return (theta, random) -> Data.sample(
                    GaussianSampler.of(ZigguratSampler.NormalizedGaussian.of(random), theta.get("mean1"), Math.sqrt(40))
                            .samples(observed.rows())
                            .toArray());
        }
    }

    static final class Stop extends RuntimeException {}

    /** Draws from the prior in tens, and answers with the values whose output has the nearest mean. */
    static final class Nearest implements Estimator {
        final List<Theta> earlier = new ArrayList<>();
        final List<Data> outputs = new ArrayList<>();
        final List<double[]> features = new ArrayList<>();
        boolean starts = true;
        int stopsAfter = Integer.MAX_VALUE;
        int differsAfter = Integer.MAX_VALUE;

        Nearest asBaseline() {
            starts = false;
            return this;
        }

        Nearest stoppingAfter(int calls) {
            stopsAfter = calls;
            return this;
        }

        /** As another release would. */
        Nearest differingAfter(int calls) {
            differsAfter = calls;
            return this;
        }

        @Override
        public boolean startsFromSimulations() {
            return starts;
        }

        @Override
        public Estimate estimate(Task task) {
            Features mean = Features.quantileMeans(1);
            List<Theta> points = new ArrayList<>();
            List<Outcome> outcomes = new ArrayList<>();
            for (Simulation one : starts ? task.earlier() : List.<Simulation>of()) {
                earlier.add(one.theta());
                one.output().ifPresent(outputs::add);
                features.add(one.features());
                points.add(one.theta());
                outcomes.add(task.simulator().outcome(one, mean));
            }
            while (task.simulator().remaining() > 0) {
                if (task.simulator().spent() >= differsAfter) {
                    task.random().nextLong();
                }
                List<Theta> batch =
                        task.space().draw(Math.min(10, task.simulator().remaining()), task.random());
                outcomes.addAll(task.simulator().run(batch, mean));
                points.addAll(batch);
                if (task.simulator().spent() >= stopsAfter) {
                    throw new Stop();
                }
            }
            Theta best = task.space().centre();
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < points.size(); i++) {
                double[] simulated = outcomes.get(i).features();
                if (simulated.length > 0 && Math.abs(simulated[0] - mean.of(task.observed())[0]) < least) {
                    least = Math.abs(simulated[0] - mean.of(task.observed())[0]);
                    best = points.get(i);
                }
            }
            return task.conclude(best);
        }
    }

    @BeforeEach
    void writeProblem() {
        writeData(3);
        problem(GAUSSIAN, MEAN1);
    }

    void writeData(double mean) {
        NormalDistribution law = NormalDistribution.of(mean, 1);
        write(
                "data.csv",
                IntStream.range(0, 100)
                        .mapToObj(i -> (i + 1) + "," + law.inverseCumulativeProbability((i * 37 % 100 + 0.5) / 100))
                        .collect(Collectors.joining("\n", "id,size\n", "\n")));
    }

    void problem(String simulator, String parameters) {
        write(
                "problem.toml",
                "[data]\nfile = \"data.csv\"\nkind = \"sample\"\n[simulator]\n" + simulator + "\n[parameters]\n"
                        + parameters + "\n");
    }

    /** A command that runs these lines of shell, and then prints 100 numbers about the mean. */
    void command(String before) {
        write("sim.sh", """
                draw() { awk -v mean="$1" -v seed="$2" 'BEGIN { srand(seed); for (i = 0; i < 100; i++) print mean + rand() }'; }
                mean=$1 seed=$2
                %s
                draw $mean $seed
                """.formatted(before));
        problem("command = ['sh', 'sim.sh', '{mean}', '{seed}']", MEAN);
    }

    static String report(Path run) {
        StringWriter out = new StringWriter();
        Fit.report(run, new PrintWriter(out), new PrintWriter(new StringWriter()));
        return out.toString();
    }

    Fit fitOf(Estimator estimator, int budget) {
        return Fit.of(ProblemFile.read(folder.resolve("problem.toml")))
                .withMethod(FitMethod.of("kr-abc-auto", estimator))
                .withBudget(budget)
                .withSeed(7)
                .reportingTo(new PrintWriter(said));
    }

    Run run(Estimator estimator, String out, int budget, String... reused) {
        List<Path> sources = List.of(reused).stream().map(folder::resolve).toList();
        try (Workers workers = Workers.threads(2)) {
            FitResult result = fitOf(estimator, budget).reusing(sources).run(workers, folder.resolve(out));
            return new Run(result.json(), said.toString());
        }
    }

    /** Of the problem's simulator, as it is now. */
    Recheck recheck() {
        ProblemFile problem = ProblemFile.read(folder.resolve("problem.toml"));
        Workers here = Workers.threads(1);
        return new Recheck(problem.simulator(here), problem.space(), problem.data(), here, new PrintWriter(said));
    }

    void edit(String name, UnaryOperator<List<String>> change) {
        write(name, String.join("\n", change.apply(lines(name))) + "\n");
    }
}
