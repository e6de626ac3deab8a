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
            WHOLE.alsoRead("auto-no-check", "kr-abc-auto before its last check", Ablation::beforeCheck),
            without(Stage.HERDING, "auto-no-herding", "kr-abc-auto without the paper's herding"),
            without(Stage.LEARNING, "auto-no-learning", "kr-abc-auto on its fixed features alone"),
            without(Stage.RIVALS, "auto-no-rivals", "kr-abc-auto without its look for other modes"));

    private Ablation() {}

    private static Method without(Stage stage, String name, String description) {
        return Tunable.of(AutoAbc.without(stage)).method(name, description, ADDED);
    }

    /** Every step after the search reports its move. */
    private static Reading afterSearch(Estimate estimate) {
        long steps = estimate.trace().stream()
                .takeWhile(step -> !step.diagnostics().containsKey("move"))
                .count();
        return after((int) steps, estimate);
    }

    private static Reading beforeCheck(Estimate estimate) {
        return after(estimate.trace().size() - 1, estimate);
    }

    private static Reading after(int steps, Estimate estimate) {
        if (steps < 1) {
            return new Reading(estimate.theta(), estimate.simulations());
        }
        Iteration last = estimate.trace().get(steps - 1);
        return new Reading(last.estimate(), last.simulations());
    }
}
