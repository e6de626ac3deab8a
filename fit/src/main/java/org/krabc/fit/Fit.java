package org.krabc.fit;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.Answers;
import org.krabc.fit.internal.folder.Interim;
import org.krabc.fit.internal.folder.Reuse;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.page.Rendering;
import org.krabc.fit.internal.problem.SummaryPlan;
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

    final ProblemFile problem;
    final FitMethod method;
    final int budget;
    final long seed;
    final List<Path> sources;
    final int draws;
    final PrintWriter err;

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

    /** This fit, starting from the simulations in the folders of other fits of the same simulator, or in tables of simulations. */
    public Fit reusing(List<Path> folders) {
        if (!folders.isEmpty() && !startsFromSimulations()) {
            throw new InputException(
                    "--reuse: " + Reuse.beyond(method.name()) + "; choose one of those, or drop --reuse");
        }
        return new Fit(problem, method, budget, seed, folders, draws, err);
    }

    /** This fit, with this many draws: from the posterior, or spread as the estimate is uncertain. */
    public Fit withDraws(int count) {
        if (anyEstimator().filter(Estimator::givesUncertainty).isEmpty()) {
            throw new InputException("--draws: " + method.name()
                    + " gives no draws; use the default method, or --method " + FitMethod.POSTERIOR.name());
        }
        int most = MOST_DRAWN_NUMBERS / problem.space().dimension();
        if (count < 1 || count > most) {
            throw new InputException("--draws must be from 1 to " + most + " for these parameters, but it is " + count);
        }
        return new Fit(problem, method, budget, seed, sources, count, err);
    }

    /**
     * The folder under {@code runs/} that this fit continues, or else a new one that is named after its settings. To tell, it may
     * repeat a few of the folder's calls.
     */
    public Path defaultFolder() {
        try (Workers here = Workers.threads(1);
                FitRun run = new FitRun(this, here)) {
            return run.defaultFolder();
        }
    }

    /** As {@link #run(Workers, Path)}, in the {@link #defaultFolder}. */
    public FitResult run(Workers workers) {
        try (FitRun run = new FitRun(this, workers)) {
            return run.result(run.defaultFolder());
        }
    }

    /** As {@link #run(Workers, Path)}, with a thread for each core. */
    public FitResult run(Path out) {
        try (Workers workers = Workers.threads(Runtime.getRuntime().availableProcessors())) {
            return run(workers, out);
        }
    }

    /** Runs what is missing from the folder, and writes the result there. */
    public FitResult run(Workers workers, Path out) {
        try (FitRun run = new FitRun(this, workers)) {
            return run.result(out);
        }
    }

    /** For a problem with a queue, the calls that the fit is waiting for, as CSV. It is empty once {@link #run} has a result. */
    public String ask(Path out) {
        if (!problem.isQueued()) {
            throw new InputException(
                    problem.file
                            + " has a simulator that krabc starts itself; use 'krabc fit', or put queue = \"its name and version\" under [simulator]");
        }
        try (Workers none = Workers.threads(1);
                FitRun run = new FitRun(this, none)) {
            return run.finish(out).isPresent() ? "" : run.waiting();
        }
    }

    /** Gives a folder tables of simulations for the calls that it asked for, all or none of them. Returns what came of it, in words. */
    public static String tell(Path folder, List<Path> tables) {
        return Answers.tell(folder, tables);
    }

    /** Writes a fit's tables and page again from its folder, with no simulation, and prints its result or how far it is. */
    public static void report(Path folder, PrintWriter out, PrintWriter err) {
        try (StoredRun run = StoredRun.read(folder)) {
            Optional<Answer> answer = run.answer();
            if (answer.isEmpty()) {
                Rendering.list(run);
            } else {
                Rendering.write(run, answer.get());
                out.println(Rendering.text(answer.get().whole(), folder));
                answer.get().whole().warnings().forEach(warning -> err.println("Warning: " + warning));
            }
            int done = run.simulations().size();
            if (answer.isEmpty() || answer.get().result().simulations() != done) {
                out.println("The fit is unfinished, at " + done + " of "
                        + run.settings().budget() + " simulations; the same fit command continues it.");
                Interim.in(folder)
                        .ifPresent(interim -> out.println("The estimate so far, after " + interim.simulations()
                                + " simulations, may still move far: " + interim.text()));
            }
        }
    }

    Settings settings() {
        Settings plain =
                Settings.of(problem.observed, problem.parameters, problem.simulator, method.name(), budget, seed);
        Settings summarised = problem.summaries
                .map(plan -> plain.with(SummaryPlan.KEY, plan.definition()))
                .orElse(plain);
        return problem.noise.isEmpty() ? summarised : summarised.with("[noise]", problem.noise.toString());
    }

    boolean startsFromSimulations() {
        return anyEstimator().filter(Estimator::startsFromSimulations).isPresent();
    }

    /** The method's estimator, unless it needs a special simulator. */
    Optional<Estimator> anyEstimator() {
        Simulator any = (theta, random) -> problem.observed.data();
        return method.obstacle(any).isEmpty() ? Optional.of(method.estimator(any)) : Optional.empty();
    }
}
