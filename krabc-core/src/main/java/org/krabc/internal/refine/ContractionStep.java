package org.krabc.internal.refine;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Rounds;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * One round of a refinement whose simulations are scarce. It starts from a region that is still about as wide as the prior. There a
 * fit's errors come mostly from the region's edge, and would keep it wide. So the region also follows the curvature of the learnt
 * likelihood, which says how well the data could be fitted from nearby.
 */
record ContractionStep(Archive archive, Learner learner) implements Rounds.Step<Refined> {
    /** In standard errors, the reach of a region that follows one covariance alone. Two that agree give about 1.9. */
    private static final double REACH = 2.6;

    private static final double FASTEST_GROWTH = 2;

    /** A region that holds fewer simulations is fitted together with the nearest others. */
    private static final int SMALLEST_CLOUD = 24;

    @Override
    public List<Theta> propose(Refined state, int count) {
        return new TrustRegionStep(archive, learner).propose(state, count);
    }

    @Override
    public Refined learn(Refined state, List<Simulated> batch) {
        TrustRegion region = state.region();
        WildRuns wild = WildRuns.dyingOut(archive.task().observed());
        List<Simulated> drawn = Simulated.succeeded(batch);
        int least = Math.max(SMALLEST_CLOUD, 3 * archive.coordinates().dimension());
        List<Simulated> nearby = wild.without(region.covered(drawn, archive.succeeded(), least), 0);
        if (drawn.isEmpty() || region.whitening().rank() == 0 || !LocalFit.isPossible(nearby)) {
            return state.unmoved(!drawn.isEmpty());
        }
        LocalFit fit = new LocalFit(learner.summarise(nearby));
        double[] estimate = region.towards(fit.cautiousEstimate());
        double[] move = MathArrays.ebeSubtract(estimate, state.gaussian().mean());
        Iterate next = state.iterate.following(fit, new Gaussian(estimate, spread(fit, move, region.whitening())));
        return new Refined(
                        next.movedTo(new Gaussian(next.gaussian().mean(), fit.covariance())),
                        state.radius,
                        new Refined.Move(state.gaussian(), true),
                        state.rounds + 1,
                        Optional.of(fit),
                        Simulated.ranked(nearby, state.radius.distance()::toData))
                .simulatingIn(next.gaussian());
    }

    /** The two covariances' precisions add up. An estimate that is still moving stretches the region along its way. */
    private static SimpleMatrix spread(LocalFit fit, double[] move, Whitening last) {
        SimpleMatrix measured = last.whiten(fit.covariance());
        SimpleMatrix both = fit.promised()
                .map(last::whiten)
                .map(promised ->
                        promised.mult(promised.plus(measured).pseudoInverse()).mult(measured))
                .orElse(measured.divide(2));
        SimpleMatrix half = new SimpleMatrix(move).divide(2);
        return fit.resized(
                last,
                last.restore(both.plus(both.transpose()).scale(REACH * REACH / 2), (axis, sd) -> sd)
                        .plus(half.mult(half.transpose())),
                FASTEST_GROWTH);
    }
}
