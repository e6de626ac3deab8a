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
        Search search = Search.fromPrior(work, work.archive().succeeded(), repeats);

        Refinement first = new Refinement(work, search);
        first.settle();
        Rivals rivals = new Rivals(work, first);
        List<Refinement> modes = rivals.modes();
        modes.get(0).finish();

        Check check = new Check(work, modes.get(0));
        List<String> remarks =
                Stream.concat(check.misfit().stream(), rivals.doubt().stream()).toList();
        return new Diagnosis(work, check.finding())
                .conclude(modes.stream().map(Refinement::estimate).toList(), remarks);
    }
}
