package org.krabc.learn.internal.surrogate;

import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.network.Network;

/** A mixture-density network for what a regression leaves: skew, heavy tails, and noise that follows the inputs. */
record DensityNetwork(GaussianRegression base, Network network) implements Surrogate {
    static DensityNetwork fit(
            GaussianRegression base, Pairs training, Pairs held, int steps, UniformRandomProvider random) {
        MixtureLoss loss = loss(base.residuals(training));
        return new DensityNetwork(
                base,
                Training.of(
                        new Training.Examples(Matrices.transpose(training.inputs()), loss),
                        new Training.Examples(Matrices.transpose(held.inputs()), loss(base.residuals(held))),
                        loss.outputs(),
                        steps,
                        random));
    }

    @Override
    public double[] logDensity(Pairs pairs) {
        GaussianRegression.Residuals residuals = base.residuals(pairs);
        return MathArrays.ebeSubtract(
                residuals.logJacobian(), network.losses(Matrices.transpose(pairs.inputs()), loss(residuals)));
    }

    private static MixtureLoss loss(GaussianRegression.Residuals residuals) {
        return new MixtureLoss(Matrices.transpose(residuals.columns()));
    }
}
