package org.krabc.internal.run;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/** The one loop of the pipeline: propose, simulate, learn. */
public final class Rounds {
    /** What a step knows between two rounds. It is immutable. */
    public interface State {
        /** The answer so far. */
        Theta estimate();

        /** What the trace keeps of the last round. */
        default Map<String, Double> diagnostics() {
            return Map.of();
        }
    }

    /** One way to choose simulations, and to learn from them. */
    public interface Step<S extends State> {
        List<Theta> propose(S state, int count);

        /** The next state, from the simulations at what was proposed, in the same order. */
        S learn(S state, List<Simulated> batch);
    }

    private Rounds() {}

    /** Runs rounds for as long as {@code size} gives the next one any simulations. */
    public static <S extends State> S run(Archive archive, Step<S> step, S start, ToIntFunction<S> size) {
        S state = start;
        for (int count = size.applyAsInt(state); count > 0; count = size.applyAsInt(state)) {
            state = next(archive, step, state, count);
        }
        return state;
    }

    /** Runs one round. */
    public static <S extends State> S next(Archive archive, Step<S> step, S state, int count) {
        List<Theta> proposed = step.propose(state, count);
        S next = step.learn(state, archive.simulateAt(proposed));
        archive.task().note(next.estimate(), proposed, next.diagnostics());
        return next;
    }
}
