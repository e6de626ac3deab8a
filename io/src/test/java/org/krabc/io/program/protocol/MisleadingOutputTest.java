package org.krabc.io.program.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

/** Outputs whose numbers are not what they seem. */
class MisleadingOutputTest extends Printouts {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = /    1.0e+03 * /  /  1.5000 /  -0.0020 /  0 /  4.2500",
                "1.0e+03 * /  Columns 1 through 3 /  1.5 -0.002 0 /  Column 4 /  4.25 / done in 3 s"
            })
    void aCommonFactorIsApplied(String output) {
        assertThat(read(output, COLUMN).column(0)).containsExactly(1500, -2, 0, 4250);
    }

    @Test
    void aMonthlySeriesIsReadInOrderOfTime() {
        assertThat(read("     Jan Feb Mar / 2020 / 2021   3   4 /      Oct Nov Dec / 2020       1   2 / 2021", COLUMN)
                        .column(0))
                .containsExactly(1, 2, 3, 4);
        assertThat(read("     Qtr1 Qtr2 Qtr3 Qtr4 / 2020              1    2 / 2021    3    4", COLUMN)
                        .column(0))
                .containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        0 1.5 / 1 2.5 /    ...  / 98 1.0 / 99 3.0 / Length: 100, dtype: float64 | shortened
        x / 1.5 / ... / 2.5 | shortened
        1.5 2.5 ... 3.5 4.5 | shortened
        ******** / 1.5 / 2.5 | asterisks
        x / 1 / ** / 2 | asterisks
        1.50****** 2.50 | asterisks
        """)
    void valuesThatWereLeftOutFailTheCallWhereRowsVary(String output, String word) {
        refuses(output, EVENTS, word);
    }

    @Test
    void dotsAndStarsOfALogAreNoOmission() {
        assertThat(read("*** model 2 *** / Running ... / x / 1.5 / 2.5", EVENTS).column(0))
                .containsExactly(1.5, 2.5);
    }

    @Test
    void theHeaderThatPandasMakesUpIsNoRow() {
        assertThat(read("0 / 1.5 / 2.5", EVENTS).column(0)).containsExactly(1.5, 2.5);
        assertThat(read("0 / 1.5 / 2.5", target(Data.series(0, 2).withVaryingRows(), "x"))
                        .column(0))
                .containsExactly(0, 1.5, 2.5);
        assertThat(read("0,1,2 / 5,6,7", target(Data.sample(new double[2][3]).withVaryingRows(), "a", "b", "c"))
                        .row(0))
                .containsExactly(5, 6, 7);
    }

    @Test
    void groupsThatDifferOnlyAsTextStayApart() {
        Target plots =
                target(Data.series(0, 0).withInputs(Inputs.NONE.withGroup("plot", List.of("1.1", "1.10"))), "level");
        assertThat(read("plot,level / 1.10,7 / 1.1,5", plots).column(0)).containsExactly(5, 7);
    }
}
