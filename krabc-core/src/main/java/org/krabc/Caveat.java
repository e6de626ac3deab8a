package org.krabc;

import java.io.Serializable;
import java.util.List;

/**
 * A reason to distrust a result.
 *
 * @param parameters the labels of those that it is about; empty if it is about the whole
 * @param text for people, in words that may change; programs go by the kind
 */
public record Caveat(Kind kind, List<String> parameters, String text) implements Serializable {
    /** What is amiss. Later releases may add kinds. */
    public enum Kind {
        /** Simulations of the fitted model are unlike the data. */
        MISFIT,
        /** They vary far more than the data do. */
        OVERDISPERSED,
        /** The data say next to nothing of some parameters. */
        UNDETERMINED,
        /** Separate values fit the data alike, or may do. */
        MODES,
        /** The answer presses on a limit, or on the edge of a prior that it cannot leave. */
        LIMIT,
        /** The answer lies outside its prior. */
        PRIOR,
        /** The budget ended before the answer was firm. */
        UNSETTLED,
        /** Some simulations failed. */
        FAILURES,
        /** The data may not mean what they were read as, or only part of them was used. */
        DATA,
        /** The simulator may not do what the fit needs of it. */
        SIMULATOR,
        /** The simulator seems to be random, but to set a seed of its own. */
        SEED,
        /** The method does not suit the problem, or gives less than was asked for. */
        METHOD,
        /** Earlier simulations could not be used, or may be the wrong ones. */
        REUSE,
        /** Stored by a release that had no kinds. */
        OTHER
    }

    /** Copies the list. */
    public Caveat {
        parameters = List.copyOf(parameters);
    }

    /** A caveat about the whole result. */
    public Caveat(Kind kind, String text) {
        this(kind, List.of(), text);
    }
}
