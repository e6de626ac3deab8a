package org.krabc.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;

/** One run of the method that needs no tuning: search, refine, check. */
public final class AutoAbc {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = new Variant(Set.of());

    private final Workspace work;

    private record Variant(Set<Stage> omitted) implements Estimator {
        @Override
        public Estimate estimate(Task task) {
            return new AutoAbc(new Workspace(task, omitted)).run();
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

    private AutoAbc(Workspace work) {
        this.work = work;
    }

    /** The method less one stage, for ablations. */
    public static Estimator without(Stage stage) {
        return new Variant(Set.of(stage));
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
