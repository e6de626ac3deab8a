package org.krabc.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.internal.run.NoiseProbe;

/** One run of the method that needs no tuning: search, refine, check. */
public final class AutoAbc {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = new Variant(Set.of());

    private final RunState work;

    private record Variant(Set<Stage> omitted) implements Estimator {
        @Override
        public Estimate estimate(Task task) {
            return new AutoAbc(new RunState(task, omitted)).run();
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

    private AutoAbc(RunState work) {
        this.work = work;
    }

    /** The method less one stage, for ablations. */
    public static Estimator without(Stage stage) {
        return new Variant(Set.of(stage));
    }

    private Estimate run() {
        NoiseProbe probe = work.open();
        Optional<Estimate> exact = probe.areIdentical() ? new LeastSquares(work).fit() : Optional.empty();
        return exact.orElseGet(() -> fitWithNoise(probe)).withTrace(work.trace());
    }

    private Estimate fitWithNoise(NoiseProbe probe) {
        Search search = Search.fromPrior(work, work.archive().succeeded(), probe);

        Refinement first = new Refinement(work, search);
        first.settle();
        Restarts restarts = new Restarts(work, first);
        List<Refinement> modes = restarts.modes();
        modes.get(0).finish();

        BiasCorrection check = new BiasCorrection(work, modes.get(0));
        List<Caveat> remarks = Stream.concat(check.misfit().stream(), restarts.doubt().stream())
                .toList();
        return new Diagnosis(work, check.solution())
                .conclude(modes.stream().map(Refinement::estimate).toList(), remarks);
    }
}
