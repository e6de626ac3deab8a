package org.krabc.auto.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.auto.internal.RunState;
import org.krabc.data.Data;

class MutationsTest {
    @ParameterizedTest
    @CsvSource({"0, 4.5", "-10, 20"})
    void aBlindJumpGoesFarBeyondThePriorOnlyFromThere(double parent, double furthest) {
        Problem problem = new Problem(Tasks.standard(1), (theta, random) -> Data.summary(0), Data.summary(0));
        double reached = Tasks.with(problem, 1, task -> {
            Mutations mutations =
                    new Mutations(new RunState(task, true, true), new double[][] {{parent}}, new double[] {1});
            return DoubleStream.generate(() -> Math.abs(mutations.propose()[0]))
                    .limit(2000)
                    .max()
                    .orElseThrow();
        });

        assertThat(reached).isEqualTo(furthest);
    }
}
