package org.krabc.io.program.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.krabc.data.Data;

/** In these outputs, a slash with a space on either side ends a line. */
abstract class Printouts {
    static final Target COLUMN = target(Data.sample(1, 2, 3, 4), "x");

    static final Target EVENTS = target(Data.sample(1, 2).withVaryingRows(), "x");

    static Target target(Data observed, String... names) {
        return Target.of(observed, List.of(names));
    }

    static Data read(String output, Target target) {
        return TextAnswer.read(output.replace(" / ", "\n").getBytes(UTF_8), target)
                .data();
    }

    static void refuses(String output, Target target, String... words) {
        assertThatThrownBy(() -> read(output, target))
                .isInstanceOf(Mismatch.class)
                .hasMessageContainingAll(words);
    }
}
