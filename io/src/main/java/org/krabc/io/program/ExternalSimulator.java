package org.krabc.io.program;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Inputs;
import org.krabc.simulation.Call;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

/** A simulator whose code is the user's. */
public interface ExternalSimulator extends Simulator, Serializable, AutoCloseable {

    /** A line for a POSIX shell that makes this call again from the program's folder, if there is one. */
    Optional<String> repeat(Call call);

    /** As {@link #simulate}, with what went in and what came out. */
    default Exchange show(Theta theta, Inputs inputs, UniformRandomProvider random) {
        return new Exchange(theta.toString(), "", List.of(), simulate(theta, inputs, random));
    }

    /** Waits for its last words, and says why, if none of the outputs so far can be trusted. */
    default Optional<String> finish() {
        return Optional.empty();
    }

    /** Whether it has been seen to say which request each answer is to, so that later ones cannot be mistaken. */
    default boolean identifiesAnswers() {
        return false;
    }

    /** Ends what this JVM keeps alive for it. A later call starts that again. */
    @Override
    void close();
}
