package org.krabc.simulation;

import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

/** What comes back from a worker: the simulator's output, or why there is none. */
record Attempt(@Nullable Data output, String failure, FailureKind kind) implements Serializable {

    static Attempt of(Simulator simulator, Inputs inputs, Call call) {
        Data output;
        try {
            output = simulator.simulate(call.theta(), inputs, Seeds.generator(call.seed()));
        } catch (SimulationException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            return new Attempt(
                    null, Objects.requireNonNullElse(e.getMessage(), e.toString()), CallFailedException.kindOf(e));
        }
        return output == null
                ? new Attempt(null, "it returned null", FailureKind.OUTPUT)
                : new Attempt(output, "", FailureKind.NONE);
    }
}
