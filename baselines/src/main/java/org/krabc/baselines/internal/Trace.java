package org.krabc.baselines.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.krabc.Estimate;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.space.Theta;

/** Collects a run's answers at about 50 evenly spaced points of its budget. */
public final class Trace {
    private static final int MOST_ENTRIES = 50;

    private final Task task;

    private long stretch = -1;

    /** An empty trace of this task. */
    public Trace(Task task) {
        this.task = task;
    }

    /** Notes the current answer, unless one was noted only just before. */
    public void offer(Supplier<Theta> answer) {
        offer(answer, Map.of());
    }

    /** Notes the current answer and the method's own figures, unless one was noted only just before. */
    public void offer(Supplier<Theta> answer, Map<String, Double> diagnostics) {
        int spent = task.simulator().spent();
        long now = (long) spent * (MOST_ENTRIES - 1) / task.simulator().budget();
        if (now > stretch) {
            stretch = now;
            task.note(answer.get(), List.of(), diagnostics);
        }
    }

    /** The estimate, with a trace that ends in it. */
    public Estimate conclude(Theta answer, Map<String, Double> diagnostics) {
        int spent = task.simulator().spent();
        Estimate estimate = task.conclude(answer);
        List<Iteration> entries = new ArrayList<>(estimate.trace());
        entries.removeIf(entry -> entry.simulations() == spent);
        entries.add(new Iteration(spent, answer, List.of(), diagnostics));
        return estimate.withTrace(entries);
    }
}
