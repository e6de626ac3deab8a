package org.krabc.fit;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.fit.internal.console.Progress;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.DefaultFolder;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Layout;
import org.krabc.fit.internal.folder.Legs;
import org.krabc.fit.internal.folder.Reduction;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.Reuse;
import org.krabc.fit.internal.folder.RunFolder;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.page.Neighbours;
import org.krabc.fit.internal.page.Rendering;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.models.external.ExternalSimulator;
import org.krabc.posterior.Posterior;
import org.krabc.simulation.Call;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/**
 * One run of a method on a problem, from its first simulation or from those that its folder holds. Immutable.
 *
 * <pre>{@code
 * FitResult result = Fit.of(ProblemFile.read(Path.of("problem.toml"))).withBudget(500).run(Path.of("run"));
 * }</pre>
 */
public final class Fit {
    /** The most simulations that a fit makes unless it is told otherwise. */
    public static final int DEFAULT_BUDGET = 2000;

    private static final int MOST_DRAWN_NUMBERS = 10_000_000;

    private final ProblemFile problem;
    private final FitMethod method;
    private final int budget;
    private final long seed;
    private final List<Path> sources;
    private final int draws;
    private final PrintWriter err;

    private Fit(
            ProblemFile problem,
            FitMethod method,
            int budget,
            long seed,
            List<Path> sources,
            int draws,
            PrintWriter err) {
        this.problem = problem;
        this.method = method;
        this.budget = budget;
        this.seed = seed;
        this.sources = List.copyOf(sources);
        this.draws = draws;
        this.err = err;
    }

    /** A silent fit by {@link FitMethod#AUTO}, with the default budget and seed 1. */
    public static Fit of(ProblemFile problem) {
        return new Fit(problem, FitMethod.AUTO, DEFAULT_BUDGET, 1, List.of(), 0, new PrintWriter(Writer.nullWriter()));
    }

    /** This fit by another method. Choose it before {@link #reusing} and {@link #withDraws}, which depend on it. */
    public Fit withMethod(FitMethod value) {
        Fit fit = new Fit(problem, value, budget, seed, List.of(), 0, err).reusing(sources);
        return draws == 0 ? fit : fit.withDraws(draws);
    }

    /** This fit, with at most so many simulations. */
    public Fit withBudget(int value) {
        return new Fit(problem, method, value, seed, sources, draws, err);
    }

    /** This fit with another seed. */
    public Fit withSeed(long value) {
        return new Fit(problem, method, budget, value, sources, draws, err);
    }

    /** This fit, telling a writer how it goes. */
    public Fit reportingTo(PrintWriter writer) {
        return new Fit(problem, method, budget, seed, sources, draws, writer);
    }

    /** This fit, starting from the simulations in the folders of other fits of the same simulator. */
    public Fit reusing(List<Path> folders) {
        if (!folders.isEmpty() && !startsFromSimulations()) {
            throw new InputException(
                    "--reuse: " + Reuse.beyond(method.name()) + "; choose one of those, or drop --reuse");
        }
        return new Fit(problem, method, budget, seed, folders, draws, err);
    }

    /** This fit, with this many draws from the posterior. */
    public Fit withDraws(int count) {
        if (anyEstimator().filter(Posterior.class::isInstance).isEmpty()) {
            throw new InputException(
                    "--draws: " + method.name() + " gives no draws; add --method " + FitMethod.POSTERIOR.name());
        }
        int most = MOST_DRAWN_NUMBERS / problem.space().dimension();
        if (count < 1 || count > most) {
            throw new InputException("--draws must be from 1 to " + most + " for these parameters, but it is " + count);
        }
        return new Fit(problem, method, budget, seed, sources, count, err);
    }

    /** The folder under {@code runs/} that this fit continues, or else a new one that is named after its settings. */
    public Path defaultFolder() {
        String name = problem.file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        return DefaultFolder.of(Path.of("runs"), name, settings(), sources, startsFromSimulations());
    }

    /** As {@link #run(Workers, Path)}, with a thread for each core. */
    public FitResult run(Path out) {
        try (Workers workers = Workers.threads(Runtime.getRuntime().availableProcessors())) {
            return run(workers, out);
        }
    }

    /** Runs what is missing from the folder, and writes the result there. */
    public FitResult run(Workers workers, Path out) {
        Simulator simulator = problem.simulator(workers);
        try {
            method.obstacle(simulator).ifPresent(obstacle -> {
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
        try (RunFolder folder = RunFolder.open(out, settings(), layout, startsFromSimulations())) {
            sources.forEach(source -> Reuse.take(source, folder));
            Optional<Answer> stored = folder.answerTo(draws);
            err.println("Data: " + problem.observed.account());
            reduction.note(budget).ifPresent(err::println);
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

        Estimate estimate;
        try (Progress progress =
                Progress.start(err, method.name(), run.simulations().size(), budget)) {
            estimate = method.answer(new Legs(folder, estimator(simulator), task, progress, simulator).finish(workers));
        } catch (SimulationException e) {
            if (StoredRun.isIn(run.path())) {
                Rendering.list(run);
            }
            throw e;
        }
        String title = problem.file.getFileName().toString();
        Details details = Details.of(title, problem.space(), problem.observed, reduction, estimate, folder);
        List<Caveat> caveats = new ArrayList<>(problem.caveats());
        problem.checkOrder(workers, new Call(0, estimate.theta(), seed)).ifPresent(caveats::add);
        if (!PredictiveCheck.isAmong(estimate.caveats())) {
            // A folder has outputs that a method does not keep, and the page draws these very ones.
            Neighbours.of(run, Result.of(problem.space(), estimate, run), details)
                    .check(run, task.observed(), PredictiveCheck.haveSettled(estimate.caveats()))
                    .ifPresent(caveats::add);
        }
        caveats.addAll(estimate.caveats());
        caveats.addAll(Reuse.caveats(folder));
        reduction.caveat().ifPresent(caveats::add);
        firstFailure(run).ifPresent(caveats::add);
        return folder.finish(draws, Result.of(problem.space(), estimate.withCaveats(caveats), run), details);
    }

    private Settings settings() {
        return Settings.of(problem.observed, problem.parameters, problem.simulator, method.name(), budget, seed);
    }

    private Estimator estimator(Simulator simulator) {
        Estimator estimator = method.estimator(simulator);
        return draws > 0 && estimator instanceof Posterior posterior ? posterior.withDraws(draws) : estimator;
    }

    /** None for a method that needs more of the simulator than its output. */
    private Reduction reduction(Simulator simulator) {
        Reduction usual = Reduction.of(problem.observed.data());
        return method.obstacle(usual.around(simulator)).isEmpty() ? usual : usual.undone();
    }

    private boolean startsFromSimulations() {
        return anyEstimator().filter(Estimator::startsFromSimulations).isPresent();
    }

    /** The method's estimator, unless it needs a special simulator. */
    private Optional<Estimator> anyEstimator() {
        Simulator any = (theta, random) -> problem.observed.data();
        return method.obstacle(any).isEmpty() ? Optional.of(method.estimator(any)) : Optional.empty();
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

    private Optional<Caveat> firstFailure(StoredRun run) {
        List<StoredCall> failed =
                run.simulations().stream().filter(one -> !one.succeeded()).toList();
        return failed.stream()
                .findFirst()
                .map(first -> new Caveat(
                        Caveat.Kind.FAILURES,
                        "The first of " + failed.size() + " failed simulations was at "
                                + problem.space().theta(first.parameters()) + ": " + first.gist()));
    }
}
