package org.krabc.auto;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.check.Replicates;
import org.krabc.internal.diagnose.Diagnosis;
import org.krabc.internal.diagnose.Evidence;
import org.krabc.internal.diagnose.Replication;
import org.krabc.internal.leastsquares.LeastSquares;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.locate.Search;
import org.krabc.internal.modes.Answers;
import org.krabc.internal.modes.Restarts;
import org.krabc.internal.refine.PointReading;
import org.krabc.internal.refine.Refined;
import org.krabc.internal.refine.Refinement;
import org.krabc.internal.refine.Solution;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Opening;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Schedule;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.RowLikelihood;
import org.krabc.learn.internal.Simulated;

/** The point estimator that needs no tuning. */
public final class AutoAbc implements Estimator {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = new AutoAbc(Set.of());

    private final Set<Stage> omitted;

    private AutoAbc(Set<Stage> omitted) {
        this.omitted = omitted;
    }

    /** The method less one stage, for ablations. */
    public static Estimator without(Stage stage) {
        return new AutoAbc(Set.of(stage));
    }

    @Override
    public Estimate estimate(Task task) {
        Archive archive = new Archive(task);
        Schedule schedule = schedule(archive);
        Repeats repeats = Opening.run(archive);
        Optional<Estimate> ofCurve = repeats.areIdentical() ? new LeastSquares(archive).fit() : Optional.empty();
        return ofCurve.orElseGet(() -> withNoise(archive, schedule, repeats));
    }

    private Schedule schedule(Archive archive) {
        Task task = archive.task();
        int dimension = task.space().dimension();
        int earlier = archive.visits().size();
        boolean byRows = !omitted.contains(Stage.LEARNING)
                && archive.keepsOutputs()
                && !archive.geometry().hasSparseWeights()
                && RowLikelihood.suits(task.observed())
                && Schedule.areScarce(task.simulator().budget() + earlier, dimension);
        return byRows
                ? Schedule.ofFew(task.simulator(), dimension, earlier)
                : Schedule.ofSearch(task.simulator(), dimension, earlier);
    }

    private Learner learner(Archive archive, Schedule schedule) {
        Data observed = archive.task().observed();
        if (omitted.contains(Stage.LEARNING)) {
            return Learner.fixedOnly(observed, archive.observed());
        }
        Learner learner = Learner.thorough(observed, archive.observed());
        return schedule.isScarce()
                ? learner.with(new RowLikelihood(
                        observed,
                        archive.visits().size() + archive.remaining(),
                        archive::succeeded,
                        archive.task().random().nextLong()))
                : learner;
    }

    private Estimate withNoise(Archive archive, Schedule schedule, Repeats repeats) {
        Learner learner = learner(archive, schedule);
        Refinement refinement = new Refinement(archive, schedule, learner);
        Refined first = refinement.settle(Search.fromPrior(archive, schedule, learner, archive.succeeded(), repeats));
        Answers answers = omitted.contains(Stage.RIVALS)
                ? Answers.of(first)
                : new Restarts(archive, schedule, learner).from(first);
        return conclude(archive, refinement.finish(answers.best()), answers, learner);
    }

    /** Spends the rest of the budget at the estimate, to test it. */
    private static Estimate conclude(Archive archive, Refined best, Answers answers, Learner learner) {
        List<Simulated> batch = archive.simulate(Collections.nCopies(archive.remaining(), best.point()));
        Solution solution = new PointReading(archive, best, batch).solution();
        archive.note(solution.point(), batch, Map.of());
        Estimate estimate = solution.estimate(archive, answers.others());

        WildRuns wild = WildRuns.dyingOut(archive.task().observed());
        List<Simulated> replicates = wild.without(Simulated.succeeded(batch), 0);
        PredictiveCheck check = replicates.size() >= PredictiveCheck.FEWEST_REPLICATES
                ? Replication.atEstimate(archive, replicates, best.latest(), learner)
                : Replication.nearDraws(
                        archive,
                        archive.succeeded(),
                        estimate.uncertainty()
                                .orElseThrow()
                                .draw(Replicates.MOST, archive.task().random()),
                        PredictiveCheck.Fidelity.LOOSE);
        best.fit().flatMap(LocalFit::disagreement).ifPresent(any -> check.withDisagreement());
        List<Caveat> remarks = Stream.concat(
                        wild.caveat(Simulated.succeeded(batch)).stream(), answers.doubt(archive.coordinates()).stream())
                .toList();
        return Diagnosis.of(
                archive,
                estimate,
                new Evidence(Optional.of(check), solution.undetermined(), solution.settled(), remarks));
    }

    @Override
    public boolean givesUncertainty() {
        return true;
    }

    @Override
    public boolean checksItsFit() {
        return true;
    }

    @Override
    public boolean heedsInputs() {
        return true;
    }

    @Override
    public boolean startsFromSimulations() {
        return true;
    }
}
