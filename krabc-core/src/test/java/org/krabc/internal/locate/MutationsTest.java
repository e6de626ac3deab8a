package org.krabc.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.data.Data;
import org.krabc.internal.Parts;

class MutationsTest {
    @ParameterizedTest
    @CsvSource({"0, 4.5", "-10, 20"})
    void aBlindJumpGoesFarBeyondThePriorOnlyFromThere(double parent, double furthest) {
        Mutations mutations = new Mutations(
                Parts.of(Parts.COPY, Data.summary(0), 1).archive(), new double[][] {{parent}}, new double[] {1});
        double reached = DoubleStream.generate(() -> Math.abs(mutations.propose()[0]))
                .limit(2000)
                .max()
                .orElseThrow();
        assertThat(reached).isEqualTo(furthest);
    }
}
