package org.krabc.fit.internal.problem;

import java.util.Optional;
import org.krabc.Caveat;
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
 * @param sortedBy the columns that they were put in order of
 */
public record FileOrder(Target target, String sortedBy) {
    /** The most that {@link #check} makes. */
    public static final int CALLS = 3;

    /** A caveat, unless the simulator shows which order it follows: by printing times, or by heeding its inputs. */
    public Optional<Caveat> check(SimulatorPlan plan, Target sorted, Workers workers, Call call) {
        Simulator asFitted = plan.simulator(workers, sorted);
        if (!(asFitted instanceof ExternalSimulator)) {
            return Optional.empty();
        }
        Data output = ExtraCall.make(workers, asFitted, sorted.inputs(), call).output();
        boolean shown = output != null
                && !output.equals(ExtraCall.make(workers, plan.simulator(workers, target), target.inputs(), call)
                        .output())
                && output.equals(
                        ExtraCall.make(workers, asFitted, sorted.inputs(), call).output());
        return shown ? Optional.empty() : Optional.of(caveat());
    }

    /** For simulations that do not show it. */
    public Caveat caveat() {
        return new Caveat(
                Caveat.Kind.DATA,
                "The rows were put in order of " + sortedBy
                        + ", which is not their order in the data file, and the simulator does not show which it follows. If it follows the file's, the fit is wrong. Have it read its inputs or print its times, or sort the file.");
    }
}
