package org.krabc.internal.refine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.FailureModel;
import org.krabc.internal.run.Rounds;
import org.krabc.internal.run.WildRuns;
import org.krabc.learn.internal.Learner;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * One round of a refinement. It simulates around the estimate, a little wider than its own uncertainty, learns features from
 * every simulation that lies there, and moves to their {@link LocalFit}.
 */
record TrustRegionStep(Archive archive, Learner learner) implements Rounds.Step<Refined> {
    /** A round of fewer simulations adds too little to be judged alone. */
    static final int SMALLEST_ROUND = 16;

    @Override
    public List<Theta> propose(Refined state, int count) {
        TrustRegion region = state.region();
        ContinuousSampler normal =
                ZigguratSampler.NormalizedGaussian.of(archive.task().random());
        FailureModel failures = new FailureModel(archive);
        return IntStream.range(0, count)
                .mapToObj(i -> failures.avoid(
                        () -> region.draw(i, normal, archive.geometry()),
                        point -> true,
                        region.whitening().scales()))
                .map(archive.coordinates()::theta)
                .toList();
    }

    @Override
    public Refined learn(Refined state, List<Simulated> batch) {
        TrustRegion region = state.region();
        WildRuns wild = WildRuns.dyingOut(archive.task().observed());
        List<Simulated> drawn = Simulated.succeeded(batch);
        List<Simulated> nearby = wild.without(region.covered(drawn, archive.succeeded(), 0), 0);
        List<Simulated> judged = batch.size() < SMALLEST_ROUND ? nearby : wild.without(drawn, 0);
        int rounds = state.rounds + 1;
        if (state.radius.rejects(judged)) {
            Iterate back = state.iterate.movedTo(state.move.from().widened(TrustRadius.RETREAT));
            return new Refined(
                    back,
                    state.radius.retreated(),
                    new Refined.Move(back.gaussian(), false),
                    rounds,
                    state.fit(),
                    state.latest());
        }
        Gaussian from = state.gaussian();
        if (!LocalFit.isPossible(nearby)) {
            // Whole numbers that are all settled leave nothing to fit.
            return state.unmoved(nearby.size() >= SMALLEST_ROUND);
        }
        LocalFit fit = new LocalFit(learner.summarise(nearby));

        Iterate next = state.iterate.following(
                fit,
                new Gaussian(
                        region.towards(fit.estimate(from.mean())),
                        archive.geometry().hasSparseWeights() ? fit.covariance() : fit.covarianceAtCentre()));
        return new Refined(
                next,
                state.radius.adapted(judged, fit, rounds > 1),
                new Refined.Move(from, true),
                rounds,
                Optional.of(fit),
                Simulated.ranked(judged, state.radius.distance()::toData));
    }
}
