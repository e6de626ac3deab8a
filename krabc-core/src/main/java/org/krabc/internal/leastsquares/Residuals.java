package org.krabc.internal.leastsquares;

import java.util.Optional;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;

/** All that a descent knows of the data and their likelihood: residuals, whose sum of squares it lowers. */
interface Residuals {
    /** The residuals of a simulation, if it has finite ones. */
    Optional<double[]> of(Simulated one);

    /** The length of the data themselves, beside which a residual counts as small. */
    double size();

    /** Whether their variance is to be estimated from their sum of squares. Otherwise it is 1. */
    boolean areRelative();

    /** The sum of their squares; infinite if there are none. */
    default double loss(Simulated one) {
        return of(one).map(left -> Matrices.dot(left, left)).orElse(Double.POSITIVE_INFINITY);
    }
}
