package org.krabc;

import java.util.Optional;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;

/**
 * What is to be fitted.
 *
 * @param features how to compare data sets; if empty, {@link Features#automatic}
 * @param summaries what joins those features
 */
public record Problem(
        ParameterSpace space,
        Simulator simulator,
        Data observed,
        Optional<Features> features,
        Optional<Features> summaries) {

    /** Checks that the observed data can be fitted. */
    public Problem {
        Preparation.check(observed);
    }

    /** A problem with no summaries. */
    public Problem(ParameterSpace space, Simulator simulator, Data observed, Optional<Features> features) {
        this(space, simulator, observed, features, Optional.empty());
    }

    /** A problem with automatic features. */
    public Problem(ParameterSpace space, Simulator simulator, Data observed) {
        this(space, simulator, observed, Optional.empty());
    }

    /** This problem with features of one's own. */
    public Problem withFeatures(Features own) {
        return new Problem(space, simulator, observed, Optional.of(own), summaries);
    }

    /** This problem, with summaries that join its features. They see data as given, with NaN in cells that were not observed. */
    public Problem withSummaries(Features added) {
        return new Problem(space, simulator, observed, features, Optional.of(added));
    }
}
