package org.krabc;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.noise.Noise;
import org.krabc.noise.internal.LawChoice;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * What is to be fitted.
 *
 * @param features how to compare data sets; if empty, {@link Features#automatic}
 * @param summaries what joins those features
 * @param start a first guess, for methods that search; it excludes nothing
 * @param noise the parts of the law of the residuals, where the simulator has no noise; if empty, the fit chooses them
 */
public record Problem(
        ParameterSpace space,
        Simulator simulator,
        Data observed,
        Optional<Features> features,
        Optional<Features> summaries,
        Optional<Theta> start,
        Set<Noise.Part> noise) {

    /** Checks that the observed data can be fitted, and that the start and the noise suit them. */
    public Problem {
        Preparation.check(observed);
        if (start.filter(theta -> !space.contains(theta)).isPresent()) {
            throw new IllegalArgumentException("the start is outside the limits or the constraints; move it");
        }
        noise = Collections.unmodifiableSet(new TreeSet<>(noise));
        LawChoice.obstacle(observed, noise).ifPresent(obstacle -> {
            throw new IllegalArgumentException("this noise does not suit the data: " + obstacle);
        });
    }

    /** A problem with automatic features and no start, whose noise is to be chosen. */
    public Problem(ParameterSpace space, Simulator simulator, Data observed) {
        this(space, simulator, observed, Optional.empty(), Optional.empty(), Optional.empty(), Set.of());
    }

    /** This problem with features of one's own. */
    public Problem withFeatures(Features own) {
        return new Problem(space, simulator, observed, Optional.of(own), summaries, start, noise);
    }

    /** This problem, with summaries that join its features. They see data as given, with NaN in cells that were not observed. */
    public Problem withSummaries(Features added) {
        return new Problem(space, simulator, observed, features, Optional.of(added), start, noise);
    }

    /** This problem with a first guess. */
    public Problem withStart(Theta guess) {
        return new Problem(space, simulator, observed, features, summaries, Optional.of(guess), noise);
    }

    /** This problem, whose residuals have these parts and no others. */
    public Problem withNoise(Noise.Part... parts) {
        return new Problem(space, simulator, observed, features, summaries, start, new TreeSet<>(List.of(parts)));
    }
}
