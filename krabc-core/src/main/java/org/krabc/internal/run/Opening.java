package org.krabc.internal.run;

import java.util.List;
import java.util.stream.Stream;
import org.krabc.Task;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.SimulationException;

/** The first simulations of a run, which show whether the simulator has noise. */
public final class Opening {
    /** One wave of workers, and few enough to waste little on a simulator with no noise. */
    private static final int DRAWS = 8;

    private Opening() {}

    /** Simulates at the problem's first guess, draws from the prior until a simulation succeeds, and repeats two. */
    public static Repeats run(Archive archive) {
        Task task = archive.task();
        task.start()
                .ifPresent(start -> archive.simulateWithinBudget(
                        Stream.concat(Stream.of(start), task.space().draw(DRAWS - 1, task.random()).stream())
                                .toList()));
        // A simulator that never succeeds ends the run in the wrapper, so this loop ends too.
        while (archive.succeeded().isEmpty() && archive.remaining() > 0) {
            archive.drawFromPrior(Math.min(DRAWS, Math.max(1, archive.remaining() / 2)));
        }
        List<Simulated> succeeded = archive.succeeded();
        if (succeeded.isEmpty()) {
            throw new SimulationException("no simulation succeeded; raise the budget, or mend the simulator");
        }
        List<Simulated> latest = succeeded.subList(
                Math.max(0, succeeded.size() - Math.min(2, archive.remaining() / DRAWS)), succeeded.size());
        return Repeats.NONE.with(latest, archive.simulateAt(Simulated.thetas(latest)));
    }
}
