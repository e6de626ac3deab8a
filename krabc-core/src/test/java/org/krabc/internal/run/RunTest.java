package org.krabc.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.krabc.Iteration;
import org.krabc.Problem;
import org.krabc.Task;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

class RunTest {
    private static Archive archive(Simulator simulator, int budget) {
        return Tasks.with(new Problem(Tasks.standard(2), simulator, Data.summary(0)), budget, Archive::new);
    }

    private static boolean showsNoNoise(Simulator simulator, int replicates) {
        List<Simulated> all = archive(simulator, replicates).simulate(Collections.nCopies(replicates, new double[2]));
        return Repeats.NONE
                .with(all.subList(1, replicates), all.subList(0, replicates - 1))
                .showsNoNoise();
    }

    @Test
    void aSmallCountMustRepeatMoreOftenThanAFraction() {
        assertThat(showsNoNoise((theta, random) -> Data.summary(0.3), 3)).isTrue();
        assertThat(showsNoNoise((theta, random) -> Data.summary(3), 3)).isFalse();
        assertThat(showsNoNoise((theta, random) -> Data.summary(3), 8)).isTrue();
        assertThat(showsNoNoise((theta, random) -> Data.summary(random.nextDouble()), 8))
                .isFalse();
    }

    @Test
    void failuresAreLocated() {
        Simulator partly = (theta, random) -> Data.summary(Math.sqrt(0.5 - theta.values()[1]));
        Archive archive = archive(partly, 400);
        archive.drawFromPrior(400);
        FailureModel failures = new FailureModel(archive);
        double[] scales = {1, 1};

        assertThat(failures.isLikelyAt(new double[] {0, 1.2}, scales)).isTrue();
        assertThat(failures.isLikelyAt(new double[] {0, 0}, scales)).isFalse();
        assertThat(failures.caveat("").orElseThrow().parameters()).containsExactly("x[2]");
        assertThat(failures.caveat("").orElseThrow().text()).containsPattern("above 0.(49|50)");
    }

    @Property(tries = 20, seed = "1")
    void roundsSpendTheWholeBudgetAndLeaveNoScrap(
            @ForAll @IntRange(min = 24, max = 900) int budget, @ForAll @IntRange(min = 1, max = 2) int batches) {
        Archive archive = archive((theta, random) -> Data.summary(1), budget);
        Task task = archive.task();
        Schedule schedule = Schedule.ofPosterior(task.simulator(), 24);
        record Seen(Theta estimate, int smallest) implements Rounds.State {}
        Rounds.Step<Seen> fromPrior = new Rounds.Step<>() {
            @Override
            public List<Theta> propose(Seen state, int count) {
                return task.space().draw(count, task.random());
            }

            @Override
            public Seen learn(Seen state, List<Simulated> batch) {
                return new Seen(batch.get(0).theta(), Math.min(state.smallest(), batch.size()));
            }
        };
        Seen last =
                Rounds.run(archive, fromPrior, new Seen(task.space().centre(), budget), any -> schedule.round(batches));
        assertThat(last.smallest()).isGreaterThanOrEqualTo(schedule.batch());
        assertThat(task.conclude(last.estimate()).trace())
                .last()
                .returns(budget, Iteration::simulations)
                .returns(last.estimate(), Iteration::estimate);
    }
}
