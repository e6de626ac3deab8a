package org.krabc.auto;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;

/** One run of the method that needs no tuning: search, refine, check. */
public final class AutoAbc {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = new Estimator() {
        @Override
        public Estimate estimate(Task task) {
            return new AutoAbc(task).run();
        }

        @Override
        public boolean heedsInputs() {
            return true;
        }

        @Override
        public boolean startsFromSimulations() {
            return true;
        }
    };

    private final Workspace work;

    private AutoAbc(Task task) {
        work = new Workspace(task);
    }

    private Estimate run() {
        Repeats repeats = work.open();
        Optional<Estimate> exact = repeats.areIdentical() ? new LeastSquares(work).fit() : Optional.empty();
        return exact.orElseGet(() -> fitWithNoise(repeats)).withTrace(work.trace());
    }

    private Estimate fitWithNoise(Repeats repeats) {
        Refinement first =
                new Refinement(work, Search.fromPrior(work, work.archive().succeeded(), repeats));
        first.settle();
        Rivals rivals = new Rivals(work, first);
        List<Refinement> modes = rivals.modes();

        Refinement best = modes.get(0);
        best.finish();

        List<String> remarks = Stream.concat(Misfit.describe(work, best.check()).stream(), rivals.doubt().stream())
                .toList();
        return new Diagnosis(work, best.finding())
                .conclude(modes.stream().map(Refinement::estimate).toList(), remarks);
    }
}
