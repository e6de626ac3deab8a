package org.krabc.learn.internal;

import org.krabc.data.Data;
import org.krabc.data.Features;

/** Features from one model of the simulations. */
@FunctionalInterface
interface LearntFeatures extends Features {
    /** The features of a {@link TrainingData}'s i-th output, as they would be had they been learnt without it. */
    default double[] leftOut(int i, Data output) {
        return of(output);
    }
}
