package org.krabc.bench.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.krabc.Estimator;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.Terms;
import org.krabc.data.Features;

class ScorerTest {
    /** Its truth is 0, and its error the absolute value of the estimate. */
    private static final Experiment MEAN = ExperimentSource.BUILT_IN.get("autocorrection");

    private static final Terms TERMS = new Terms(50, 10, false, Map.of(), false);

    private final List<Task> tasks = new ArrayList<>();
    private final List<OptionalInt> batches = new ArrayList<>();

    private final Estimator three = task -> {
        tasks.add(task);
        task.simulator().run(task.space().draw(40, task.random()), task.features());
        return task.conclude(task.space().theta(-3))
                .withTrace(IntStream.rangeClosed(1, 40)
                        .mapToObj(i -> new Iteration(i, task.space().theta(43 - i), List.of(), Map.of()))
                        .toList());
    };

    @Test
    void rowsThatShareARunAreReadFromOneFit() {
        Method early = new Method(
                "early",
                "",
                Method.Origin.ADDED,
                "a",
                List.of(),
                context -> Optional.empty(),
                context -> three,
                estimate -> new Method.Reading(estimate.trace().get(9).estimate(), 10));
        List<Trial> trials = new Scorer(MEAN, 1, 5).run(List.of(method("a", three), early), TERMS);
        assertThat(tasks).hasSize(1);
        assertThat(trials.get(0).estimate()).isEqualTo(Map.of("mean1", -3.0));
        assertThat(trials.get(0).metrics())
                .containsEntry("parameter_error", 3.0)
                .containsEntry("simulations", 40.0);
        assertThat(trials.get(1).metrics())
                .containsEntry("parameter_error", 33.0)
                .containsEntry("simulations", 10.0);
        assertThat(trials.get(0).curve())
                .hasSize(15)
                .startsWith(new double[] {1, 42})
                .endsWith(new double[] {40, 3});
    }

    @Test
    void dataAreFreshForEachTrialAndSeedAndTheSameForAllMethods() {
        new Scorer(MEAN, 1, 5).run(List.of(method("a", three)), TERMS);
        new Scorer(MEAN, 1, 5).run(List.of(method("b", three)), TERMS);
        new Scorer(MEAN, 2, 5).run(List.of(method("a", three)), TERMS);
        new Scorer(MEAN, 1, 6).run(List.of(method("a", three)), TERMS);
        assertThat(tasks.get(0).observed()).isEqualTo(tasks.get(1).observed());
        assertThat(tasks.subList(1, 4)).extracting(Task::observed).doesNotHaveDuplicates();
    }

    @Test
    void theAutomaticMethodIsToldNeitherFeaturesNorBatch() {
        new Scorer(MEAN, 1, 5).run(List.of(method("a", three)), TERMS);
        new Scorer(MEAN, 1, 5).run(List.of(method("kr-abc-auto", three)), TERMS);
        new Scorer(MEAN, 1, 5).run(List.of(method("a", three)), new Terms(50, 10, true, Map.of(), false));
        double[] automatic =
                Features.automatic(tasks.get(0).observed()).of(tasks.get(0).observed());
        assertThat(tasks.get(0).observedFeatures()).hasSize(1).isNotEqualTo(automatic);
        assertThat(tasks.get(1).observedFeatures()).isEqualTo(automatic);
        assertThat(tasks.get(2).observedFeatures()).isEqualTo(automatic);
        assertThat(batches).containsExactly(OptionalInt.of(10), OptionalInt.empty(), OptionalInt.of(10));
    }

    @Test
    void aFailureIsALineButAnInterruptionIsNot() {
        Scorer scorer = new Scorer(MEAN, 1, 5);
        Estimator singular = task -> {
            throw new ArithmeticException("singular");
        };
        Estimator stopped = task -> {
            throw new CancellationException();
        };
        assertThat(scorer.run(List.of(method("a", singular)), TERMS))
                .extracting(Trial::failure)
                .containsExactly("singular");
        assertThatThrownBy(() -> scorer.run(List.of(method("a", stopped)), TERMS))
                .isInstanceOf(CancellationException.class);
    }

    private Method method(String name, Estimator estimator) {
        return new Method(
                name,
                "",
                Method.Origin.ADDED,
                name,
                List.of(),
                context -> Optional.empty(),
                context -> {
                    batches.add(context.batch());
                    return estimator;
                },
                estimate -> new Method.Reading(estimate.theta(), estimate.simulations()));
    }
}
