package org.krabc.fit.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.simulation.Seeds;

class ExpressionTest {
    private static final List<String> PIECES =
            List.of("a b b[1] b[9] 2 .5e3 + - * / ^ ** ( ) , < >= == and or min( sum(b) log( [ ' \u2264".split(" "));

    private static boolean holds(String text) {
        return new Expression(text, "condition", "name", Map.of("a", 1, "b", 2))
                .condition()
                .test(name -> name.equals("a") ? new double[] {1} : new double[] {2, 3});
    }

    @Test
    void andBindsMoreTightlyThanOr() {
        assertThat(holds("a == 1 or a > 5 and sum(b) < 0")).isTrue();
        assertThat(holds("a == 1 & b[2] < 3")).isFalse();
    }

    @Test
    void anyTextIsReadOrRefused() {
        UniformRandomProvider random = Seeds.generator(5);
        for (int round = 0; round < Integer.getInteger("krabc.fuzz", 3000); round++) {
            String text = random.ints(random.nextInt(1, 9), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining(random.nextBoolean() ? " " : ""));
            Throwable thrown = catchThrowable(() -> holds(text));
            assertThat(thrown == null || thrown.getMessage().startsWith("in the condition"))
                    .as(text)
                    .isTrue();
        }
    }
}
