package org.krabc.internal.leastsquares;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;

/** Runs descents from more and more starts, until the best minimum is in no doubt or the budget calls a halt. */
record GlobalSearch(Archive archive, DataResiduals residuals, ResidualCheck check) {
    /** A fit that leaves more than this share of the data's variance needs other starts to agree with it. */
    private static final double LOOSE = 0.1;

    /** One that leaves more than this explains little, and others are tried until few minima can be left unseen. */
    private static final double POOR = 0.35;

    private static final int AGREEING = 4;
    private static final double UNSEEN = 0.05;
    /** The share of the budget that a search for something better than a fair fit leaves to the profiles. */
    private static final double KEPT = 0.45;

    private static final int WAVE = 8;

    /** The descents from these first starts, and from as many fresh ones as they leave wanting. */
    Multistart from(List<Simulated> first, Starts starts, Roughness roughness) {
        int dimension = archive.coordinates().dimension();
        Multistart descents = new Multistart();
        Consumer<List<Simulated>> descend = wave -> {
            wave.forEach(start -> descents.add(
                    new LevenbergMarquardt(archive.geometry(), residuals, start, Optional.empty(), roughness)));
            run(descents);
        };
        descend.accept(first);
        while (isInDoubt(descents) && archive.remaining() > reserve() + 6 * (dimension + 2)) {
            int calls =
                    Math.min(WAVE * Math.max(dimension, descents.starts() / 2), (archive.remaining() - reserve()) / 4);
            // Where the fit is fair, small waves let each start from what the last one found.
            descend.accept(
                    starts.fresh(unexplained(descents.best()) > LOOSE ? WAVE : WAVE / 2, calls, descents.alike()));
        }
        return descents;
    }

    /** One descent to its end, from a start whose slopes may be known. */
    LevenbergMarquardt descend(Simulated start, Optional<Linearisation> slopes, Roughness roughness) {
        Multistart alone = new Multistart();
        alone.add(new LevenbergMarquardt(archive.geometry(), residuals, start, slopes, roughness));
        run(alone);
        return alone.best();
    }

    /** Whether the best descent explains the data, or else was reached from more than one start. */
    boolean isAgreed(Multistart descents) {
        return unexplained(descents.best()) <= POOR || descents.agreeing() > 1;
    }

    /** What is kept for the close look at the best minimum, if the budget has room for one. */
    int reserve() {
        int calls = Minimum.calls(archive.coordinates().dimension());
        return archive.task().simulator().budget() > 4 * calls ? calls + 1 : 0;
    }

    private void run(Multistart descents) {
        descents.run(
                archive.remaining() - reserve(),
                archive::simulate,
                batch -> archive.note(
                        descents.best().best().point(),
                        batch,
                        Map.of("loss", descents.best().loss())),
                best -> unexplained(best) > LOOSE || check.misfit(best.best()).isPresent());
    }

    private double unexplained(LevenbergMarquardt descent) {
        return residuals.areMeasurementErrors() ? descent.loss() / residuals.lossOfLevels() : 0;
    }

    private boolean isInDoubt(Multistart descents) {
        LevenbergMarquardt best = descents.best();
        if (unexplained(best) > POOR) {
            return descents.unseen() > UNSEEN;
        }
        boolean few = descents.agreeing() < AGREEING;
        if (few && (unexplained(best) > LOOSE || check.misfit(best.best()).isPresent())) {
            return true;
        }
        // On a rugged surface a fair fit need not be the best, and a plateau hides what lies beyond its edge.
        boolean rugged =
                best.isOnPlateau() || descents.alike().size() > 1 || (few && descents.agreeing() < descents.starts());
        return rugged
                && descents.unseen() > UNSEEN
                && archive.remaining() > KEPT * archive.task().simulator().budget()
                && !check.isPrinted(best.best());
    }
}
