package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.InputException;
import org.krabc.space.ParameterSpace;

class ParameterKeysTest extends Problems {
    private static final String FOUR = """
            a = "uniform(-9, 9)"
            growth-rate = "uniform(-9, 9)"
            b = { prior = "uniform(-9, 9)", size = 2 }
            n = { value = 10 }""";

    private ParameterSpace read(String top, String parameters) {
        write(
                "problem.toml",
                top + "\n[data]\nfile = 'data.csv'\nkind = 'sample'\n[simulator]\nworker = ['sh']\n" + "[parameters]\n"
                        + parameters + "\n");
        return ProblemFile.read(folder.resolve("problem.toml"), Optional.empty())
                .space();
    }

    private void refuses(String top, String parameters, String... words) {
        assertThatThrownBy(() -> read(top, parameters))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("problem.toml")
                .hasMessageContainingAll(words);
    }

    @Test
    void readsListsAndTheirPriors() {
        ParameterSpace space = read("", """
                wait = "exponential(2)"
                noise = "halfnormal(3)"
                people = { value = 763 }
                beta = { prior = "normal(4, 2)", size = 2 }
                walk = "mvnormal([5, 6], [[1, 0.9], [0.9, 1]])\"""");
        assertThat(space.labels()).containsExactly("wait", "noise", "beta[1]", "beta[2]", "walk[1]", "walk[2]");
        assertThat(space.centre().values())
                .containsExactly(new double[] {2 * Math.log(2), 3 * 0.67448975, 4, 4, 5, 6}, within(1e-6));
        assertThat(space.centre().get("people")).isEqualTo(763);
    }

    /** At a = 2, growth-rate = 3 and b = [4, -5]. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a < growth-rate                   | true
            growth-rate - a > 1               | false
            growth-rate - a >= 1              | true
            a + 2 * b[1] <= 10                | true
            (a + 2) * b[1] <= 10              | false
            8 / a / 2 < 2.5                   | true
            -a^2 < -3                         | true
            a ** 2 ^ 0 < 3                    | true
            0 < a < b[2] + 6                  | false
            a * 5 < n + 1e-3                  | true
            sum(b) < 0                        | true
            max(b, a + 3) > 4.5               | true
            abs(b[2]) > sqrt(exp(log(26)))    | false
            log(b[2]) < 5                     | false
            a != 2                            | false
            """)
    void aConstraintIsArithmetic(String constraint, boolean holds) {
        ParameterSpace space = read("constraints = ['" + constraint + "', 'a > -8']", FOUR);
        assertThat(space.contains(space.theta(2, 3, 4, -5))).isEqualTo(holds);
        assertThat(space.contains(space.theta(-8.5, 3, 4, -5))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a + 1                    | expected <
            a = 1                    | at '= 1'
            a > 1, a < 2             | one comparison in each
            aa > 1                   | did you mean 'a'?
            b > 1                    | from b[1] to b[2]
            b[0] > 1                 | from b[1] to b[2]
            system(a) > 1            | no function 'system'
            (a > 1                   | expected )
            a >                      | at its end
            a > 10                   | loosen it
            """)
    void aFaultyConstraintIsNamed(String constraint, String message) {
        refuses("constraints = ['" + constraint + "']", FOUR, "line 1", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x = 3                                            | { value = ... }
            x = { value = 3 }                                | nothing to estimate
            x = { value = 3, prior = 'normal(0, 1)' }        | remove the value or the other keys
            x = { value = nan }                              | a finite number
            x = { prior = 'normal(0, 1)', size = 2.5 }       | a whole number from 1 to 500
            x = { prior = 'normal(0, 1)', size = 3000000000 } | a whole number from 1 to 500
            x = { prior = 'dirichlet(1, 1)', size = 3 }      | cannot have a size
            x = 'exponential(1, 2)'                          | exponential(mean)
            x = 'mvnormal(0, 1)'                             | mvnormal([mean1
            x = 'mvnormal([0, 0], [[1, 2], [2, 1]])'         | positive definite
            constraints = ['a > b']                          | top of the file
            """)
    void aFaultyParameterIsNamed(String parameter, String message) {
        refuses("", parameter, message);
    }

    @Test
    void depthIsLimitedBeforeTheStackIs() {
        int deep = 20_000;
        refuses("x = " + "[".repeat(deep) + "]".repeat(deep), MEAN, "line 1", "nested");
        refuses("x = " + "{a=".repeat(deep) + "1" + "}".repeat(deep), MEAN, "line 1", "nested");
        refuses("x" + ".a".repeat(deep) + " = 1", MEAN, "line 1", "nested");
        refuses("constraints = ['" + "(".repeat(500) + "mean" + ")".repeat(500) + " > 1']", MEAN, "nested");
        refuses("constraints = ['" + "-".repeat(deep) + "mean > 1']", MEAN, "nested");
        assertThat(read("# " + "[".repeat(deep), MEAN).labels()).containsExactly("mean");
    }
}
