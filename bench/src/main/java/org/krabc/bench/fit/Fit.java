package org.krabc.bench.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.bench.console.Progress;
import org.krabc.bench.fit.internal.folder.FitJournal;
import org.krabc.bench.fit.internal.folder.RunFolder;
import org.krabc.bench.fit.internal.folder.Settings;
import org.krabc.bench.fit.internal.folder.Simulation;
import org.krabc.bench.fit.internal.folder.SimulationsCsv;
import org.krabc.bench.fit.internal.folder.Sketch;
import org.krabc.bench.fit.internal.page.FitPage;
import org.krabc.bench.method.Method;
import org.krabc.bench.store.Json;
import org.krabc.models.external.ExternalSimulator;
import org.krabc.models.external.Program;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** One run of a method on a problem, from its first simulation or from where it was stopped. */
public final class Fit {
    private final ProblemFile problem;
    private final Method method;
    private final Settings settings;
    private final Sketch sketch;
    private final PrintWriter err;

    /** A fit that tells {@code err} how it goes. */
    public Fit(ProblemFile problem, Method method, int budget, long seed, PrintWriter err) {
        this.problem = problem;
        this.method = method;
        this.settings =
                Settings.of(problem.observed, problem.parameters, problem.simulator, method.name(), budget, seed);
        this.sketch = new Sketch(problem.observed.data());
        this.err = err;
    }

    /** A folder named after the settings: the same command continues it, and a changed problem gets a new one. */
    public Path defaultFolder() {
        String name = problem.file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        return Path.of("runs", "fit-" + name + "-" + settings.tag());
    }

    /** Runs what is missing from the folder, and writes the result there. */
    public FitResult run(Workers workers, Path out) {
        Simulator simulator = problem.simulator.factory().apply(workers);
        Method.Context context = new Method.Context(simulator, Optional.empty(), OptionalInt.empty(), Map.of());
        method.obstacle().apply(context).ifPresent(obstacle -> {
            throw new InputException("the method " + method.name() + " " + obstacle + "; choose another --method");
        });
        Estimator estimator = method.factory().apply(context);
        try (RunFolder folder = RunFolder.open(out, settings)) {
            return run(estimator, simulator, workers, folder);
        } catch (SimulationException e) {
            throw new SimulationException(e.getMessage() + howToRepeat(e, simulator));
        } finally {
            if (simulator instanceof ExternalSimulator external) {
                external.close();
            }
        }
    }

    private FitResult run(Estimator estimator, Simulator simulator, Workers workers, RunFolder folder) {
        int done = folder.journal().earlier().size();
        err.println("Data: " + problem.observed.account());
        err.println(
                done == 0
                        ? "Saving to " + folder.path() + "; if the run stops, the same command continues it."
                        : "Continuing " + folder.path() + ", which holds " + done + " finished simulations.");
        Estimate estimate;
        List<Simulation> simulations;
        try (Progress progress = Progress.start(err, method.name(), done, settings.budget())) {
            FitJournal journal = new FitJournal(folder, sketch, settings.budget(), progress);
            Problem task = new Problem(problem.space(), simulator, problem.observed.data());
            try {
                estimate = estimator.estimate(task, settings.budget(), settings.seed(), workers, journal);
            } catch (SimulationException e) {
                list(journal.simulations(), folder);
                throw e;
            } catch (IllegalArgumentException e) {
                // Before any simulation, this is the method refusing the budget or the data.
                throw journal.simulations().isEmpty()
                        ? new InputException(method.name() + ": " + e.getMessage(), e)
                        : e;
            }
            simulations = journal.simulations();
        }
        FitResult result = new FitResult(
                problem.space(),
                estimate.withWarnings(Caveats.of(problem, estimate, simulations)),
                method.reading().apply(estimate).theta().values(),
                folder.path());
        ObjectNode stored = Json.MAPPER.createObjectNode().put("format", RunFolder.FORMAT);
        Json.write(folder.path().resolve(RunFolder.RESULT), stored.setAll(result.tree()));
        list(simulations, folder);
        folder.write(
                RunFolder.PAGE,
                new FitPage(
                                problem.file,
                                problem.space(),
                                problem.observed,
                                settings,
                                result.estimate,
                                result.values(),
                                result.table(),
                                result.effort(),
                                simulations,
                                sketch)
                        .html());
        return result;
    }

    private void list(List<Simulation> simulations, RunFolder folder) {
        folder.write(RunFolder.SIMULATIONS, SimulationsCsv.of(problem.space().labels(), simulations));
    }

    private String howToRepeat(SimulationException failure, Simulator simulator) {
        String enter = Program.quote(
                List.of("cd", problem.file.resolveSibling("").toAbsolutePath().toString()));
        return failure.call()
                .map(call -> (simulator instanceof ExternalSimulator external
                                ? external.repeat(call)
                                : Optional.<String>empty())
                        .map(command -> "\nTo repeat that call:\n  " + enter + " && " + command)
                        .orElse("\nTo repeat that call, simulate at those values with Seeds.generator(" + call.seed()
                                + "L)."))
                .orElse("");
    }
}
