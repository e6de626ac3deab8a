package org.krabc.bench.method;

import static org.krabc.bench.method.Method.Origin.ADDED;

import java.util.List;
import org.krabc.Estimate;
import org.krabc.Iteration;
import org.krabc.auto.AutoAbc;
import org.krabc.auto.Stage;
import org.krabc.bench.method.Method.Reading;
import org.krabc.recursive.KernelRecursiveAbc;

/** kr-abc-auto, and the rows that show what each of its stages buys. */
final class Ablation {
    static final Method WHOLE = Tunable.of(KernelRecursiveAbc.auto())
            .method("kr-abc-auto", "Ours, with no tuning: a global search, then regression on learnt features", ADDED);

    static final List<Method> ROWS = List.of(
            WHOLE.alsoRead("auto-search-only", "kr-abc-auto when its search ends", Ablation::afterSearch),
            without(Stage.LEARNING, "auto-no-learning", "kr-abc-auto on its fixed features alone"),
            without(Stage.RIVALS, "auto-no-rivals", "kr-abc-auto without its look for other modes"));

    private Ablation() {}

    private static Method without(Stage stage, String name, String description) {
        return Tunable.of(AutoAbc.without(stage)).method(name, description, ADDED);
    }

    /** The first step after the search is the first to report its move. */
    private static Reading afterSearch(Estimate estimate) {
        int steps = (int) estimate.trace().stream()
                .takeWhile(step -> !step.diagnostics().containsKey("move"))
                .count();
        if (steps < 1) {
            return new Reading(estimate.theta(), estimate.simulations());
        }
        Iteration last = estimate.trace().get(steps - 1);
        return new Reading(last.estimate(), last.simulations());
    }
}
