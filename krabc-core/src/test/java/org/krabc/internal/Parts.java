package org.krabc.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Normals;
import org.krabc.Problem;
import org.krabc.Task;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.internal.locate.Search;
import org.krabc.internal.refine.Refined;
import org.krabc.internal.refine.Refinement;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Schedule;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Simulator;

/** The parts that a step of the pipeline needs, for a test of that step alone. The parameters are standard normal. */
public record Parts(Archive archive, Schedule schedule, Learner learner) {
    public static final double NOISE = 0.1;

    /** Noisy copies of the parameters, for which all answers are known. */
    public static final Simulator COPY = (theta, random) ->
            Data.summary(MathArrays.ebeAdd(theta.values(), Normals.draw(theta.values().length, 0, NOISE, random)));

    /** For as many parameters as the data have columns. */
    public static Parts of(Simulator simulator, Data observed, int budget) {
        return of(new Problem(Tasks.standard(observed.columns()), simulator, observed), budget);
    }

    public static Parts of(Problem problem, int budget) {
        Archive archive = Tasks.with(problem, budget, Archive::new);
        Task task = archive.task();
        return new Parts(
                archive,
                Schedule.ofSearch(task.simulator(), task.space().dimension(), 0),
                Learner.thorough(task.observed(), archive.observed()));
    }

    /** So many simulations in a normal cloud. */
    public List<Simulated> around(double[] centre, double sd, int count) {
        return archive.simulate(Stream.generate(() -> MathArrays.ebeAdd(
                        centre,
                        Normals.draw(centre.length, 0, sd, archive.task().random())))
                .limit(count)
                .toList());
    }

    public Search search() {
        return Search.within(archive, schedule, learner, point -> true, 40);
    }

    public Refinement refinement() {
        return new Refinement(archive, schedule, learner);
    }

    /** A settled answer, from a small cloud about a point. */
    public Refined settledFrom(double... centre) {
        return refinement().settle(search().start(around(centre, 2 * NOISE, 60), Repeats.NONE));
    }
}
