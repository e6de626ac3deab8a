package org.krabc.learn.internal.surrogate;

import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/** A mixture of linear models: a Gaussian mixture of inputs and outputs together, conditioned on the inputs. */
record MixtureOfExperts(GaussianMixture joint) implements Surrogate {
    static MixtureOfExperts fit(Pairs pairs, int size, UniformRandomProvider random) {
        return new MixtureOfExperts(GaussianMixture.fit(pairs.joined(), size, random));
    }

    @Override
    public double[] logDensity(Pairs pairs) {
        return MathArrays.ebeSubtract(joint.logDensity(pairs.joined()), joint.logDensity(pairs.inputs()));
    }
}
