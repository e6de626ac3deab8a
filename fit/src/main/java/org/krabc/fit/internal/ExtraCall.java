package org.krabc.fit.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/**
 * A call that no estimator sees.
 *
 * @param output absent if it failed
 */
public record ExtraCall(@Nullable Data output, String failure) implements Serializable {
    /** Makes it where the fit's own calls run. */
    public static ExtraCall make(Workers workers, Simulator simulator, Inputs inputs, Call call) {
        AtomicReference<ExtraCall> result = new AtomicReference<>();
        workers.run(List.of(call), job(simulator, inputs), (each, made) -> result.set(made));
        return Objects.requireNonNull(result.get());
    }

    /** What makes one on a worker. */
    public static Workers.Job<Call, ExtraCall> job(Simulator simulator, Inputs inputs) {
        return call -> attempt(simulator, inputs, call);
    }

    private static ExtraCall attempt(Simulator simulator, Inputs inputs, Call call) {
        try {
            return new ExtraCall(simulator.simulate(call.theta(), inputs, Seeds.generator(call.seed())), "");
        } catch (SimulationException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            return new ExtraCall(null, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }
}
