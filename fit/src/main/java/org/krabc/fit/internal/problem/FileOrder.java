package org.krabc.fit.internal.problem;

import java.util.Optional;
import org.krabc.data.Data;
import org.krabc.fit.internal.ExtraCall;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.Call;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/**
 * The order of a file whose rows were moved. A simulator that was written for that order gives each row another's value.
 *
 * @param target what the simulator would be given and searched for, had the rows stayed
 * @param doubt what stands unless the simulator shows which order it follows
 */
public record FileOrder(Target target, Doubt doubt) {
    /** The most that {@link #check} makes. */
    public static final int CALLS = 3;

    /** How the doubt's text begins, in every release. */
    public static final String MOVED = "The rows were put in order of ";

    /** The doubt, unless the simulator settles it: by printing times, or by heeding its inputs. */
    public Optional<Doubt> check(SimulatorPlan plan, Target sorted, Workers workers, Call call) {
        Simulator asFitted = plan.simulator(workers, sorted);
        if (SimulatorPlan.isQueue(plan.definition())) {
            // Its jobs are given the sorted rows, and cannot be tried.
            return Optional.of(new Doubt(Doubt.Gravity.WARNS, doubt.columns(), doubt.text()));
        }
        if (!(asFitted instanceof ExternalSimulator)) {
            return Optional.empty();
        }
        Data output = ExtraCall.make(workers, asFitted, sorted.inputs(), call).output();
        boolean shown = output != null
                && !output.equals(ExtraCall.make(workers, plan.simulator(workers, target), target.inputs(), call)
                        .output())
                && output.equals(
                        ExtraCall.make(workers, asFitted, sorted.inputs(), call).output());
        return shown ? Optional.empty() : Optional.of(doubt);
    }
}
