package org.krabc.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.io.program.protocol.TextAnswer;

class MeasurementKeysTest extends Problems {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        errors = 'sd' | 0.5
        errors = { y = 'sd' } | 0.5
        columns = ['y'] / errors = 2 | 2
        """)
    void errorsFollowTheirRows(String keys, double first) {
        Observed observed = read("series", "time = 't' / " + keys, "t,y,sd / 3,7,4 / 1,5,0.5 / 2,NA,");

        assertThat(observed.labels()).containsExactly("y");
        assertThat(observed.data().error(0, 0)).isEqualTo(first);
        assertThat(warnings(observed)).isEmpty();
    }

    @Test
    void aSummarysStatisticsHaveErrorsToo() {
        assertThat(read("summary", "errors = 'se'", "name,value,se / mean,3,0.1 / spread,2,0.4")
                        .data()
                        .error(0, 1))
                .isEqualTo(0.4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        missing = [-9999] | y / -9999.0 / 5 / 7
        missing = 'ND' | y / ND / 5 / 7
        missing = 'MDV == 1' | y,MDV / 0,1 / 5,0 / 7,0
        missing = "qc != 'good'" | y,qc / 0,poor / 5,good / 7,good
        missing = 'y < 0 or y > 90' | y / 99 / 5 / 7
        """)
    void missingCellsAreAsNa(String keys, String table) {
        assertThat(read("sample", keys, table).data()).isEqualTo(Data.sample(Double.NaN, 5, 7));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y / <0.05 / > 1000 / 7 / < 0.05",
                "site;y / a;<0,05 / a;>1000 / b;7,0 / b;\u22640,05",
                "site y / a < 0.05 / a > 1000 / b 7 / b <=0.05"
            })
    void censoredCellsHoldTheirLimits(String table) {
        Data data = read("sample", "", table).data();

        assertThat(data.column(0)).containsExactly(0.05, 1000, 7, 0.05);
        assertThat(IntStream.range(0, 4).map(row -> data.censoring(row, 0))).containsExactly(-1, 1, 0, -1);
        assertThat(read("sample", "", table).fingerprint())
                .isNotEqualTo(read("sample", "", "y / 0.05 / 1000 / 7 / 0.05").fingerprint());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        errors = 'sd' | y,sd / 1,1 / 2,0 | line 3, column 'sd'
        errors = -1 | y / 1 / 2 | a number above 0
        errors = { z = 1 } | y / 1 / 2 | 'z' is not a fitted column
        missing = 'MVD == 1' | y,MDV / 1,0 / 2,1 | there is no column 'MVD'
        missing = 'MDV' | y,dose,MDV / 1,4,0 / 2,4,1 | MDV == 1
        transform = 'diff' | y / 1 / <2 / 3 | remove the transform
        inputs = ['x'] | y,x / 1,<2 / 2,3 / 3,4 | only a fitted column
        columns = ['y'] | y per day x / 1 2 / 3 4 | the header has 4 words over 2 columns
        """)
    void refuses(String keys, String table, String words) {
        assertThatThrownBy(() -> read("sample", keys, table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        columns = ['y'] | y,y_sd / 1,0.5 / 2,3 | errors = "y_sd"
        columns = ['y'] | y,MDV / 0,1 / 2,0 / 3,0 | missing = "MDV == 1"
        columns = ['y'] | y / 3 / -99 / 1 / 4 / 5 / 9 / 2 | missing = [-99]
        time = 't' | t,y / 2023-10-29 01:00,1 / 2023-10-29 02:00,2 / 2023-10-29 02:00,3 / 2023-10-29 03:00,4 | at line 4, as local times
        time = 't' | t,y / 2023-03-26 00:00,1 / 2023-03-26 01:00,2 / 2023-03-26 03:00,3 / 2023-03-26 04:00,4 | leap an hour
        time = 't' | t,y / 1,5 / #2,6 / 3,7 / 4,8 | Line 3
        columns = [1, 2, 3] | 0,1,2 / 5,7,9 / 4,2,8 / 6,1,1 | header = true
        """)
    void warnsOfWhatNoKeyNames(String keys, String table, String words) {
        assertThat(warnings(read("series", keys, table)))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void aRowThatIsCommentedOutIsNoUnit() {
        assertThat(read("sample", "group = 'tank'", "tank,y / A,5 / # D,9 / B,6 / #B,8 / B,7")
                        .data()
                        .column(0))
                .containsExactly(5, 6, 7);
    }

    @Test
    void columnsMayBeNamedByALetterAndANumber() {
        assertThat(read("sample", "", "c0,c1 / 5,2 / 6,9 / 4,7").data().columnLabels())
                .containsExactly("c0", "c1");
    }

    @Test
    void unitsAreLabels() {
        assertThat(read("series", "group = 'tank'", "#place,52 / tank,y / #1,5 / # a remark / 1.1,6 / 1.10,7")
                        .data()
                        .inputs()
                        .texts("tank"))
                .containsExactly("#1", "1.1", "1.10");
        assertThat(read("series", "group = 'plot'", "plot,y / 1.1,6 / 1.10,7")
                        .data()
                        .inputs()
                        .groupStarts())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Data: y x", "Fit of 2 in 3 steps / b = 1 2 3 / c = 4 5 6 / Data: y x", "% y x", "y (mg) x (h)"})
    void aLabelOrAUnitDoesNotShiftTheNames(String header) {
        assertThat(read("series", "time = 'x' / columns = ['y']", header + " / 109 1 / 149 2")
                        .data()
                        .column(0))
                .containsExactly(109, 149);
    }

    @Test
    void anOutputsDatesAreInTheDatasOrder() {
        Observed observed = read("series", "time = 'date' / dates = 'mdy'", "date,y / 01/02/2024,1 / 01/13/2024,2");

        assertThat(TextAnswer.read(
                                "date,y\n01/02/2024,5\n01/03/2024,6\n01/13/2024,7".getBytes(UTF_8), observed.target())
                        .data()
                        .column(0))
                .containsExactly(5, 7);
    }
}
