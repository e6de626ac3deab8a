package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.krabc.Caveat;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.diagnose.Evidence;
import org.krabc.internal.diagnose.Replication;
import org.krabc.internal.math.Columns;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.surrogate.HeldOutRanks;

/** What the last round and the final likelihood show of a posterior, for its diagnosis. */
record SurrogateEvidence(Archive archive, Tempering.State last, Likelihood likelihood, Particles posterior) {
    /** Of the held-out parameters, 95% should be covered. */
    private static final double LEAST_COVERAGE = 0.85;

    private static final int FEWEST_HELD_OUT = 25;

    /** From half strength to full, a cloud changes by about 0.5: see {@link Particles#changeFrom}. */
    private static final double MOST_CHANGE = 1.6;

    private static final double MOST_OUTSIDE_SUPPORT = 0.1;
    private static final int MOST_COMPARED = 1000;

    Evidence gather() {
        Optional<HeldOutRanks> held = likelihood.candidate().map(Candidate::matching);
        boolean noiseless = last.repeats().showsNoNoise();
        // The surrogate may see only a summary, so the data are also compared in all the fixed features, and whole.
        PredictiveCheck check = noiseless
                ? new PredictiveCheck(archive.task().observed())
                : Replication.nearDraws(
                        archive,
                        last.training().succeeded(MOST_COMPARED),
                        posterior.thetas(),
                        PredictiveCheck.Fidelity.NEAR);
        held.ifPresent(ranks -> check.withLogDensity(
                Columns.quantile(likelihood.plain(posterior.thetas()), 0.5), ranks.ownLogDensities()));
        List<Caveat> remarks = new ArrayList<>();
        if (held.isEmpty()) {
            remarks.add(new Caveat(
                    Caveat.Kind.SIMULATOR,
                    "Every simulation gave the same output, so the draws say nothing of the data. Check that the"
                            + " simulator uses its parameters, and that the prior is in the right place."));
        } else if (noiseless) {
            remarks.add(
                    new Caveat(
                            Caveat.Kind.SIMULATOR,
                            "The simulator gave the same output each time that it was run at the same values, so the"
                                    + " data have no likelihood and the spread of the draws means nothing. Add the noise of"
                                    + " measurement to the simulator and let it use its seed, or fit it by the default method."));
        }
        held.flatMap(SurrogateEvidence::poorPrediction)
                .ifPresent(text -> remarks.add(new Caveat(Caveat.Kind.UNSETTLED, text)));
        return new Evidence(Optional.of(check), new BitSet(), hasSettled(), remarks);
    }

    private static Optional<String> poorPrediction(HeldOutRanks held) {
        int count = held.ownLogDensities().length;
        if (count < FEWEST_HELD_OUT) {
            return Optional.of("Only " + count + " held-out simulations lie near the posterior, too few to check the"
                    + " surrogate likelihood by. Continue with a larger budget.");
        }
        if (held.coverage() >= LEAST_COVERAGE) {
            return Optional.empty();
        }
        return Optional.of("The surrogate likelihood predicts held-out simulations badly: its 95% regions hold the"
                + " values that made them " + Math.round(100 * held.coverage()) + "% of the time. The posterior may be"
                + " too narrow; continue with a larger budget.");
    }

    /** The rounds follow a summary, so a model of each row may well be sharper than they were. */
    private boolean hasSettled() {
        long outside = Arrays.stream(
                        likelihood.penalties(posterior.thetas(), archive.task().random()))
                .filter(penalty -> penalty < 0)
                .count();
        return !last.scatter().isTooWide()
                && outside <= MOST_OUTSIDE_SUPPORT * posterior.thetas().size()
                && (posterior.changeFrom(last.particles()) <= MOST_CHANGE
                        || likelihood.candidate().filter(Candidate::isByRow).isPresent());
    }
}
