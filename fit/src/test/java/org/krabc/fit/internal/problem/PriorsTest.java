package org.krabc.fit.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "uniform(-1, 2.5)",
                "loguniform(1.0E-6, 3)",
                "normal(1, 2)",
                "halfnormal(3)",
                "student(4, 1, 2)",
                "halfcauchy(2)",
                "lognormal(2, 0.5)",
                "exponential(7)",
                "gamma(2, 3)",
                "beta(2, 5)",
                "dirichlet(0.01, 1, 2)",
                "mvnormal([0, 1], [[4, 1], [1, 1.25]])"
            })
    void aPriorIsWrittenAsItIsRead(String text) {
        assertThat(Priors.parse(text).toText()).isEqualTo(text);
    }
}
