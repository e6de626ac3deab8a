package org.krabc.bench.fit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.bench.console.Progress;
import org.krabc.bench.fit.internal.folder.Answer;
import org.krabc.bench.fit.internal.folder.DefaultFolder;
import org.krabc.bench.fit.internal.folder.Details;
import org.krabc.bench.fit.internal.folder.Entry;
import org.krabc.bench.fit.internal.folder.Layout;
import org.krabc.bench.fit.internal.folder.Legs;
import org.krabc.bench.fit.internal.folder.Reduction;
import org.krabc.bench.fit.internal.folder.Result;
import org.krabc.bench.fit.internal.folder.Reuse;
import org.krabc.bench.fit.internal.folder.RunFolder;
import org.krabc.bench.fit.internal.folder.Settings;
import org.krabc.bench.fit.internal.folder.StoredRun;
import org.krabc.bench.fit.internal.page.Rendering;
import org.krabc.bench.method.Method;
import org.krabc.models.external.ExternalSimulator;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** One run of a method on a problem, from its first simulation or from those that its folder holds. Immutable. */
public final class Fit {
    private static final String POSTERIOR = "posterior";
    private static final int MOST_DRAWN_NUMBERS = 10_000_000;

    private final ProblemFile problem;
    private final Method method;
    private final Settings settings;
    private final List<Path> sources;
    private final int draws;
    private final PrintWriter err;

    /** A fit that tells {@code err} how it goes. */
    public Fit(ProblemFile problem, Method method, int budget, long seed, PrintWriter err) {
        this(
                problem,
                method,
                Settings.of(problem.observed, problem.parameters, problem.simulator, method.name(), budget, seed),
                List.of(),
                0,
                err);
    }

    private Fit(ProblemFile problem, Method method, Settings settings, List<Path> sources, int draws, PrintWriter err) {
        this.problem = problem;
        this.method = method;
        this.settings = settings;
        this.sources = List.copyOf(sources);
        this.draws = draws;
        this.err = err;
    }

    /** This fit, starting from the simulations in the folders of other fits of the same simulator. */
    public Fit reusing(List<Path> folders) {
        if (!folders.isEmpty() && !startsFromSimulations()) {
            throw new InputException(
                    "--reuse: " + Reuse.beyond(method.name()) + "; choose one of those, or drop --reuse");
        }
        return new Fit(problem, method, settings, folders, draws, err);
    }

    /** This fit, with this many draws from the posterior. */
    public Fit withDraws(int count) {
        if (!method.name().equals(POSTERIOR)) {
            throw new InputException("--draws: " + method.name() + " gives no draws; add --method " + POSTERIOR);
        }
        int most = MOST_DRAWN_NUMBERS / problem.space().dimension();
        if (count < 1 || count > most) {
            throw new InputException("--draws must be from 1 to " + most + " for these parameters, but it is " + count);
        }
        return new Fit(problem, method, settings, sources, count, err);
    }

    /** The folder under {@code runs/} that this fit continues, or else a new one that is named after its settings. */
    public Path defaultFolder() {
        String name = problem.file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        return DefaultFolder.of(Path.of("runs"), name, settings, sources, startsFromSimulations());
    }

    /** Runs what is missing from the folder, and writes the result there. */
    public FitResult run(Workers workers, Path out) {
        Simulator simulator = problem.simulator.factory().apply(workers);
        try {
            method.obstacle().apply(context(simulator)).ifPresent(obstacle -> {
                throw new InputException("the method " + method.name() + " " + obstacle + "; choose another --method");
            });
            return new FitResult(run(simulator, workers, out).result(), out);
        } catch (SimulationException e) {
            throw new SimulationException(e.getMessage()
                    + e.call().map(call -> problem.howToRepeat(simulator, call)).orElse(""));
        } finally {
            if (simulator instanceof ExternalSimulator external) {
                external.close();
            }
        }
    }

    private Answer run(Simulator simulator, Workers workers, Path out) {
        Reduction reduction = reduction(simulator);
        Layout layout = Layout.of(problem.space(), problem.observed, reduction.description());
        try (RunFolder folder = RunFolder.open(out, settings, layout, startsFromSimulations())) {
            sources.forEach(source -> Reuse.take(source, folder));
            Optional<Answer> stored = folder.answerTo(draws);
            err.println("Data: " + problem.observed.account());
            reduction.note(settings.budget()).ifPresent(err::println);
            err.println(opening(folder.run(), stored.isPresent()));
            Answer answer = stored.orElseGet(() -> solve(simulator, reduction, workers, folder));
            Rendering.write(folder.run(), answer);
            return answer;
        }
    }

    private Answer solve(Simulator simulator, Reduction reduction, Workers workers, RunFolder folder) {
        StoredRun run = folder.run();
        Problem task =
                new Problem(problem.space(), reduction.around(simulator), reduction.apply(problem.observed.data()));
        Estimator estimator = method.factory().apply(context(simulator));
        Estimate estimate;
        try (Progress progress =
                Progress.start(err, method.name(), run.simulations().size(), settings.budget())) {
            estimate = new Legs(folder, estimator, task, progress).finish(workers);
        } catch (SimulationException e) {
            if (StoredRun.isIn(run.path())) {
                Rendering.list(run);
            }
            throw e;
        }
        List<String> warnings = new ArrayList<>(problem.warnings());
        warnings.addAll(estimate.warnings());
        warnings.addAll(Reuse.warnings(folder));
        reduction.warning().ifPresent(warnings::add);
        firstFailure(run).ifPresent(warnings::add);
        Method.Reading reading = method.reading().apply(estimate);
        Estimate read = asRead(estimate.withWarnings(warnings), reading);
        Result result = Result.of(problem.space(), reading.theta(), read, run);
        String title = problem.file.getFileName().toString();
        return folder.finish(
                draws, result, Details.of(title, problem.space(), problem.observed, reduction, read, folder));
    }

    /** A method that reads an earlier stage of a run must not show what only later stages found. */
    private Estimate asRead(Estimate whole, Method.Reading reading) {
        if (reading.simulations() >= whole.simulations()) {
            return whole;
        }
        List<String> warnings = new ArrayList<>(whole.warnings());
        if (!whole.intervals().isEmpty()) {
            warnings.add(method.name() + " gives the estimate after " + reading.simulations() + " of the "
                    + whole.simulations()
                    + " simulations, and that stage has no intervals; for intervals, use --method "
                    + method.run());
        }
        return whole.withIntervals(Map.of())
                .withModes(List.of(reading.theta()))
                .withWarnings(warnings)
                .withTrace(whole.trace().stream()
                        .filter(step -> step.simulations() <= reading.simulations())
                        .toList());
    }

    /** None for a method that needs more of the simulator than its output. */
    private Reduction reduction(Simulator simulator) {
        Reduction usual = Reduction.of(problem.observed.data());
        return method.obstacle().apply(context(usual.around(simulator))).isEmpty() ? usual : usual.undone();
    }

    private Method.Context context(Simulator simulator) {
        Map<String, Double> values = draws == 0 ? Map.of() : Map.of("draws", (double) draws);
        return new Method.Context(simulator, Optional.empty(), OptionalInt.empty(), values);
    }

    private boolean startsFromSimulations() {
        Method.Context any = context((theta, random) -> problem.observed.data());
        return method.obstacle().apply(any).isEmpty()
                && method.factory().apply(any).startsFromSimulations();
    }

    private static String opening(StoredRun run, boolean finished) {
        int done = run.simulations().size();
        String reused = run.reused().isEmpty() ? "" : " Reusing " + run.reused().size() + " simulations.";
        if (finished) {
            return run.path() + " holds this fit, finished.";
        }
        return done == 0
                ? "Saving to " + run.path() + "; if the run stops, the same command continues it." + reused
                : "Continuing " + run.path() + ", which holds " + done + " finished simulations." + reused;
    }

    private Optional<String> firstFailure(StoredRun run) {
        List<Entry> failed =
                run.simulations().stream().filter(one -> !one.succeeded()).toList();
        return failed.stream()
                .findFirst()
                .map(first -> "The first of " + failed.size() + " failed simulations was at "
                        + problem.space().theta(first.parameters()) + ": " + first.gist());
    }
}
