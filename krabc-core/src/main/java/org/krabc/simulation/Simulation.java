package org.krabc.simulation;

import java.util.Optional;
import org.krabc.data.Data;
import org.krabc.space.Theta;

/** A finished call that an estimator did not choose. Its output may be on disk, so ask for it once and let it go. */
public interface Simulation {
    /** Where it was made. Under another prior, that may be outside the present limits. */
    Theta theta();

    /** Why it failed; empty if it succeeded. */
    String failure();

    /** What the simulator gave; empty if the call failed, or if only {@link #features} were kept. */
    Optional<Data> output();

    /** The automatic features, of a call that succeeded but whose output was not kept; else none. An unknown one is NaN. */
    default double[] features() {
        return new double[0];
    }
}
