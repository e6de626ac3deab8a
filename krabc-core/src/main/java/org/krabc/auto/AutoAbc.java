package org.krabc.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.check.BiasCorrection;
import org.krabc.auto.internal.check.Diagnosis;
import org.krabc.auto.internal.leastsquares.LeastSquares;
import org.krabc.auto.internal.locate.Search;
import org.krabc.auto.internal.refine.Refinement;
import org.krabc.auto.internal.restart.Restarts;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.run.NoiseProbe;

/** One run of the method that needs no tuning. Its five steps are in {@link #fitWithNoise}. */
public final class AutoAbc {
    /** The method, which has no settings. */
    public static final Estimator ESTIMATOR = new Variant(Set.of());

    private final RunState work;
    private final boolean seeksRivals;

    private record Variant(Set<Stage> omitted) implements Estimator {
        @Override
        public Estimate estimate(Task task) {
            return new AutoAbc(task, omitted).run();
        }

        @Override
        public boolean givesUncertainty() {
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

    private AutoAbc(Task task, Set<Stage> omitted) {
        work = new RunState(task, !omitted.contains(Stage.HERDING), !omitted.contains(Stage.LEARNING));
        seeksRivals = !omitted.contains(Stage.RIVALS);
    }

    /** The method less one stage, for ablations. */
    public static Estimator without(Stage stage) {
        return new Variant(Set.of(stage));
    }

    private Estimate run() {
        NoiseProbe probe = work.open();
        Optional<Estimate> exact = probe.areIdentical() ? new LeastSquares(work).fit() : Optional.empty();
        return exact.orElseGet(() -> fitWithNoise(probe));
    }

    private Estimate fitWithNoise(NoiseProbe probe) {
        // 1. Locate.
        Search search = Search.fromPrior(work, work.archive().succeeded(), probe);

        // 2 and 3. Summarise, and regress in a trust region, round after round.
        Refinement first = new Refinement(work, search);
        first.settle();

        // 4. Restart for other modes. The best one gets the rounds that are left.
        Restarts restarts = new Restarts(work, first);
        List<Refinement> modes = seeksRivals ? restarts.modes() : List.of(first);
        modes.get(0).finish();

        // 5. Check.
        BiasCorrection check = new BiasCorrection(work, modes.get(0));
        List<Caveat> remarks = Stream.concat(check.caveats().stream(), restarts.doubt().stream())
                .toList();
        return new Diagnosis(work, check.solution())
                .conclude(
                        modes.stream()
                                .skip(1)
                                .map(mode -> new Gaussian(
                                        mode.estimate(), mode.gaussian().covariance()))
                                .toList(),
                        remarks,
                        false);
    }
}
