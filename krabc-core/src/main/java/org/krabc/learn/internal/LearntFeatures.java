package org.krabc.learn.internal;

import java.util.function.UnaryOperator;
import org.krabc.data.Data;
import org.krabc.data.Features;

/** Features from one model of the simulations. */
@FunctionalInterface
interface LearntFeatures extends Features {
    /** The features of a {@link TrainingData}'s i-th output, as they would be had they been learnt without it. */
    default double[] leftOut(int i, Data output) {
        return of(output);
    }

    /** These features, of another view of the data. */
    default LearntFeatures after(UnaryOperator<Data> view) {
        LearntFeatures inner = this;
        return new LearntFeatures() {
            @Override
            public double[] of(Data data) {
                return inner.of(view.apply(data));
            }

            @Override
            public double[] leftOut(int i, Data output) {
                return inner.leftOut(i, view.apply(output));
            }
        };
    }
}
