package org.krabc.simulation;

import java.io.Serializable;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

/** What comes back from a worker: the simulator's output, or why there is none. */
record Attempt(@Nullable Data output, String failure) implements Serializable {

    static Attempt of(Simulator simulator, Inputs inputs, Call call) {
        Data output;
        try {
            output = simulator.simulate(call.theta(), inputs, Seeds.generator(call.seed()));
        } catch (SimulationException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            return failed(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
        return output == null ? failed("it returned null") : new Attempt(output, "");
    }

    private static Attempt failed(String reason) {
        return new Attempt(null, reason);
    }
}
