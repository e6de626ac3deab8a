package org.krabc.io.program.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.table.Column;
import org.krabc.io.table.Table;
import org.krabc.simulation.Seeds;

/** Whatever a file or a program gives, the readers return or refuse. More rounds: {@code -Dkrabc.fuzz=200000}. */
@Timeout(600)
class ReadersFuzzTest {
    private static final List<String> PIECES = List.of(
            "1|2.5|-3e4|1,5|1 000|1e999|0|0,1,2|NA|<0.05|> 7|x|day|site|a|TRUE|#|#1|\"|'|,|,|;|\t| | |\n|\n|\n|\r|[|]|(|)|{|}|[1]|[1,]|[,1]|$x|:|=|...|****|1.0e+03 *|9e999 *|\nColumns 1 through 2\n|\nColumn 3\n|\n  Jan Feb\n|2020|2024-01-31|01/13/24|25:61|P1.5D|\"id\":|\"output\":|null|sep=|Data:|\u00a0|\uff11|\u0000"
                    .split("\\|", -1));
    private static final List<Target> TARGETS = List.of(
            Target.of(Data.sample(1, 2), List.of("x")),
            Target.of(Data.sample(1, 2).withVaryingRows(), List.of("")),
            Target.of(Data.summary(1, 2), List.of("x", "a")),
            Target.of(Data.sample(0, 1).withCategories(0, List.of("a", "x")).withVaryingRows(), List.of("x")),
            Target.of(
                    Data.series(1, 2)
                            .withInputs(Inputs.NONE.withTime("day", 1, 2).withGroup("site", List.of("a", "a"))),
                    List.of("x")));

    @Test
    void nothingButARefusalIsThrown() {
        UniformRandomProvider random = Seeds.generator(11);
        for (int round = 0; round < Integer.getInteger("krabc.fuzz", 1500); round++) {
            String text = random.ints(random.nextInt(1, 16), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining())
                    .repeat(random.nextInt(1, 4));
            Target target = TARGETS.get(round % TARGETS.size());
            List<ThrowableAssert.ThrowingCallable> readers = List.of(
                    () -> TextAnswer.read(text.getBytes(UTF_8), target)
                            .account()
                            .get(),
                    () -> JsonAnswer.read(
                            Envelope.of(text).map(Envelope::output).orElse(text), target),
                    () -> Table.parse("table", text.getBytes(UTF_8)).columns().forEach(Column::content));
            for (ThrowableAssert.ThrowingCallable reader : readers) {
                Throwable thrown = catchThrowable(reader);
                assertThat(thrown == null || thrown instanceof Mismatch || thrown instanceof InputException)
                        .as(() -> text + " gave " + thrown + " at " + List.of(thrown.getStackTrace()))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[", "(", "1 ", "\"", "* ", "a=", "c(\n", ". ", "  Jan", "<", "#1,"})
    void longRepeatsEnd(String piece) {
        byte[] text = piece.repeat(5000).getBytes(UTF_8);
        assertThat(catchThrowable(() -> TextAnswer.read(text, TARGETS.get(0)))).isInstanceOf(Mismatch.class);
    }
}
