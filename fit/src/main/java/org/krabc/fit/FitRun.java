package org.krabc.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.InputException;
import org.krabc.Problem;
import org.krabc.data.Features;
import org.krabc.fit.internal.console.Progress;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.Csv;
import org.krabc.fit.internal.folder.DefaultFolder;
import org.krabc.fit.internal.folder.Derived;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Layout;
import org.krabc.fit.internal.folder.Legs;
import org.krabc.fit.internal.folder.OlderFormats;
import org.krabc.fit.internal.folder.Queue;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.folder.Reduction;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.Reuse;
import org.krabc.fit.internal.folder.RunFolder;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.folder.TableForm;
import org.krabc.fit.internal.page.Neighbours;
import org.krabc.fit.internal.page.Rendering;
import org.krabc.fit.internal.problem.Doubts;
import org.krabc.fit.internal.problem.SummaryPlan;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.SummaryWorker;
import org.krabc.noise.Noise;
import org.krabc.posterior.Posterior;
import org.krabc.simulation.Call;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;

/** One go at a {@link Fit}, which takes its folder as far as it can. */
final class FitRun implements AutoCloseable {
    private final Fit fit;
    private final ProblemFile problem;
    private final Workers workers;

    private final Simulator simulator;
    private final OrderCheck order;
    private final Recheck recheck;
    private String waiting = "";

    FitRun(Fit fit, Workers workers) {
        this.fit = fit;
        problem = fit.problem;
        this.workers =
                problem.isQueued() ? new Queue(form(fit.problem), problem.data().inputs()) : workers;
        simulator = problem.simulator(workers);
        order = new OrderCheck(problem, simulator, fit.budget);
        recheck = new Recheck(simulator, problem.space(), problem.data(), workers, fit.err);
    }

    Path defaultFolder() {
        String name = problem.file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        return DefaultFolder.of(
                Path.of("runs"), name, fit.settings(), fit.sources, fit.startsFromSimulations(), recheck);
    }

    FitResult result(Path out) {
        return finish(out)
                .map(answer -> new FitResult(answer.whole(), out))
                .orElseThrow(() -> new InputException(out + " is waiting for "
                        + (waiting.lines().count() - 1)
                        + " simulations of its queue; get them with 'krabc ask', and give them with 'krabc tell'"));
    }

    /** Empty if it is waiting for a queue. */
    Optional<Answer> finish(Path out) {
        try {
            refuseUnsuitedMethod();
            if (!StoredRun.isIn(out)) {
                problem.observed.doubts().refuse();
            }
            Reduction reduction = reduction();
            Layout layout = Layout.of(problem.space(), problem.observed, reduction.description());
            try (RunFolder folder = RunFolder.open(out, fit.settings(), layout, fit.startsFromSimulations())) {
                Optional<Answer> answer =
                        folder.run().waiting().isEmpty() ? advance(folder, reduction) : Optional.empty();
                waiting = Csv.waiting(folder.run());
                return answer;
            }
        } catch (SimulationException e) {
            throw new SimulationException(e.getMessage()
                    + e.call()
                            .filter(any -> !problem.isQueued())
                            .map(call -> problem.howToRepeat(simulator, call))
                            .orElse(""));
        }
    }

    @Override
    public void close() {
        if (simulator instanceof ExternalSimulator external) {
            external.close();
        }
    }

    /** The calls that it stopped for, as CSV. */
    String waiting() {
        return waiting;
    }

    private static TableForm form(ProblemFile problem) {
        return TableForm.of(problem.observed, problem.parameters);
    }

    private void refuseUnsuitedMethod() {
        String name = fit.method.name();
        fit.method.obstacle(simulator).ifPresent(obstacle -> {
            throw new InputException("the method " + name + " " + obstacle + "; choose another --method");
        });
        for (Parameter parameter : problem.space().parameters()) {
            if (!parameter.choices().isEmpty()
                    && !fit.method.estimator(simulator).weighsChoices()) {
                throw new InputException("the method " + name + " cannot weigh the choices of '" + parameter.name()
                        + "'; add --method " + FitMethod.POSTERIOR.name());
            }
        }
    }

    private Optional<Answer> advance(RunFolder folder, Reduction reduction) {
        recheck.require(folder.run(), "choose another --out");
        for (Path source : fit.sources) {
            if (Files.isRegularFile(source)) {
                Reuse.take(source, form(problem), problem.space(), reduction, folder);
            } else {
                Reuse.take(source, folder, recheck);
            }
        }
        Optional<Answer> stored = folder.answerTo(fit.draws).filter(answer -> !lacksUncertainty(answer, folder.run()));
        if (stored.isEmpty()) {
            problem.observed.doubts().refuse();
        }
        fit.err.println("Data: " + problem.observed.account());
        reduction.note(fit.budget).ifPresent(fit.err::println);
        fit.err.println(opening(folder.run(), stored.isPresent()));
        try {
            Answer answer = stored.map(old -> derivedAnew(old, folder))
                    .orElseGet(() -> conclude(estimate(reduction, folder), reduction, folder));
            Rendering.write(folder.run(), answer);
            return Optional.of(answer);
        } catch (Queue.Waiting asked) {
            return Optional.empty();
        }
    }

    /** An earlier release kept none, and a derived number needs it. */
    private boolean lacksUncertainty(Answer answer, StoredRun run) {
        return !problem.derived.names().isEmpty()
                && fit.method.estimator(simulator).givesUncertainty()
                && !OlderFormats.isComplete(answer)
                && Optional.ofNullable(answer.details())
                        .flatMap(details -> details.spread(run))
                        .isEmpty();
    }

    private Answer derivedAnew(Answer old, RunFolder folder) {
        List<Derived> derived = derived(old.result(), Optional.ofNullable(old.details()), folder.run());
        return derived.equals(old.derived()) ? old : folder.store(old.with(derived));
    }

    private List<Derived> derived(Result result, Optional<Details> details, StoredRun run) {
        return problem.derived.names().isEmpty()
                ? List.of()
                : Derived.of(
                        problem.derived,
                        problem.space(),
                        result,
                        details.flatMap(known -> known.spread(run)),
                        details.map(Details::draws).isPresent());
    }

    private Estimate estimate(Reduction reduction, RunFolder folder) {
        StoredRun run = folder.run();
        Optional<SummaryWorker> summaries = problem.summaries.map(SummaryPlan::start);
        Problem task = new Problem(
                problem.space(),
                reduction.around(simulator),
                reduction.apply(problem.data()),
                Optional.empty(),
                summaries.map(Features.class::cast),
                problem.parameters.start(),
                problem.noise);
        Estimator estimator = fit.method.estimator(simulator);
        estimator =
                fit.draws > 0 && estimator instanceof Posterior posterior ? posterior.withDraws(fit.draws) : estimator;
        try (Progress progress =
                Progress.start(fit.err, fit.method.name(), run.simulations().size(), fit.budget)) {
            return fit.method.answer(
                    new Legs(folder, estimator, task, progress, simulator, order.calls()).finish(workers));
        } catch (SimulationException e) {
            if (StoredRun.isIn(run.path())) {
                Rendering.list(run);
            }
            throw e;
        } finally {
            summaries.ifPresent(SummaryWorker::close);
        }
    }

    private Answer conclude(Estimate estimate, Reduction reduction, RunFolder folder) {
        StoredRun run = folder.run();
        Details details =
                Details.of(problem.title, problem.space(), problem.observed, reduction, estimate, fit.draws, folder);
        Doubts doubts = order.doubts(run.answer(), workers, new Call(0, estimate.theta(), fit.seed));
        List<Caveat> caveats = new ArrayList<>(problem.caveats(doubts));
        if (!fit.method.estimator(simulator).checksItsFit() && !PredictiveCheck.isAmong(estimate.caveats())) {
            // A folder has outputs that a method does not keep, and the page draws these very ones.
            Neighbours.of(run, Result.of(problem.space(), estimate, run), details)
                    .check(run, reduction.apply(problem.data()), PredictiveCheck.haveSettled(estimate.caveats()))
                    .ifPresent(caveats::add);
        }
        caveats.addAll(estimate.caveats());
        try {
            doubts.refuse(
                    caveats,
                    estimate.noise()
                            .filter(any -> problem.noise.isEmpty())
                            .map(Noise::parts)
                            .orElse(List.of()));
        } catch (InputException | SimulationException stop) {
            Rendering.list(run);
            throw stop;
        }
        caveats.addAll(Reuse.caveats(folder));
        reduction.caveat().ifPresent(caveats::add);
        firstFailure(run).ifPresent(caveats::add);
        Result result = Result.of(problem.space(), estimate.withCaveats(caveats), run);
        return folder.finish(fit.draws, result, details, derived(result, Optional.of(details), run));
    }

    /** None for a method that needs more of the simulator than its output, nor where outputs are told. */
    private Reduction reduction() {
        Reduction usual = Reduction.of(problem.data());
        return fit.method.obstacle(usual.around(simulator)).isEmpty() && !problem.isQueued() ? usual : usual.undone();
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
