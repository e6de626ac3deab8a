package org.krabc.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.krabc.Problem;
import org.krabc.Task;
import org.krabc.Tasks;
import org.krabc.data.Data;
import org.krabc.simulation.Simulator;

class FrameTest {
    private static <T> T withArchive(Simulator simulator, int budget, BiFunction<Task, Archive, T> use) {
        return Tasks.with(
                new Problem(Tasks.standard(2), simulator, Data.summary(0)),
                budget,
                task -> use.apply(task, new Archive(task, task.space().coordinates())));
    }

    private static boolean showsNoNoise(Simulator simulator, int replicates) {
        return withArchive(simulator, replicates, (task, archive) -> {
            NoiseProbe probe = new NoiseProbe();
            probe.addReplicates(archive.simulate(Collections.nCopies(replicates, new double[2])));
            return probe.showsNoNoise();
        });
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
        FailureModel failures = withArchive(partly, 400, (task, archive) -> {
            archive.simulateAt(task.space().draw(400, task.random()));
            return new FailureModel(
                    archive, task.space().coordinates(), task.space().labels());
        });
        double[] scales = {1, 1};

        assertThat(failures.isLikelyAt(new double[] {0, 1.2}, scales)).isTrue();
        assertThat(failures.isLikelyAt(new double[] {0, 0}, scales)).isFalse();
        assertThat(failures.caveat("").orElseThrow().parameters()).containsExactly("x[2]");
        assertThat(failures.caveat("").orElseThrow().text()).containsPattern("above 0.(49|50)");
    }

    @Property(tries = 20, seed = "1")
    void roundsSpendTheWholeBudgetAndLeaveNoScrap(
            @ForAll @IntRange(min = 24, max = 900) int budget, @ForAll @IntRange(min = 1, max = 2) int batches) {
        int spent = withArchive((theta, random) -> Data.summary(1), budget, (task, archive) -> {
            Schedule schedule = Schedule.ofPosterior(task.simulator(), 24);
            while (schedule.remaining() > 0) {
                assertThat(schedule.round(batches)).isGreaterThanOrEqualTo(schedule.batch());
                archive.simulateAt(task.space().draw(schedule.round(batches), task.random()));
            }
            return archive.visits().size();
        });

        assertThat(spent).isEqualTo(budget);
    }
}
