package org.krabc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** Gives a test the task that an estimator would get. */
public final class Tasks {
    private Tasks() {}

    /** So many standard normal parameters, whose coordinates are then about their values. */
    public static ParameterSpace standard(int dimension) {
        return ParameterSpace.of(Parameter.of("x", Prior.normal(0, 1)).withSize(dimension));
    }

    public static <T> T with(Problem problem, int budget, Function<Task, T> use) {
        List<T> result = new ArrayList<>();
        Estimator estimator = task -> {
            result.add(use.apply(task));
            return task.conclude(task.space().centre());
        };
        estimator.estimate(problem, budget, 2);
        return result.get(0);
    }
}
