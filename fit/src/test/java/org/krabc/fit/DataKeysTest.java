package org.krabc.fit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.io.program.protocol.TextAnswer;

/** In these files and keys, a slash with a space on either side ends a line. */
class DataKeysTest extends Problems {

    @Test
    void whatAFileLeavesOpenIsAnsweredByAKey() {
        assertThatThrownBy(() -> read("sample", "columns = ['x']", "a,x / 5,948 / 7,\"1,008\""))
                .hasMessageEndingWith("decimal = \",\" under [data]");
        assertThatThrownBy(() -> answer(read("sample", "", "x / 5 / 7"), "1 / 2 / 3"))
                .hasMessageEndingWith("add rows = \"varies\" under [data]");
    }

    @Test
    void theOnlyLawOfResidualsIsThePlainOne() {
        assertThat(read("series", "noise = 'plain'", "x / 5 / 7").data()).isEqualTo(Data.series(5, 7));
        assertThatThrownBy(() -> read("series", "noise = 'pink'", "x / 5 / 7"))
                .hasMessageContainingAll("no noise 'pink'", "plain");
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Data answer(Observed observed, String output) {
        return TextAnswer.read(output.replace(" / ", "\n").getBytes(UTF_8), observed.target())
                .data();
    }

    @Test
    void rowsGoByGroupAsFirstSeenAndThenByTime() {
        Observed observed = read(
                "series",
                "time = 'Hour' / group = 'subject' / inputs = ['dose', 'arm']",
                "subject,hour,dose,arm,conc / 007,8,4,\"a,b\",1 / 7,2,1,NA,2 / 007,0.5,4,c,3 / 7,1,1,d,4");
        Inputs inputs = observed.data().inputs();
        assertThat(observed.data().column(0)).containsExactly(3, 1, 4, 2);
        assertThat(inputs.names()).containsExactly("Hour", "subject", "dose", "arm");
        assertThat(inputs.numbers("Hour")).containsExactly(0.5, 8, 1, 2);
        assertThat(inputs.texts("subject")).containsExactly("007", "007", "7", "7");
        assertThat(inputs.texts("arm")).containsExactly("c", "a,b", "d", "NA");
        assertThat(observed.data().rowLabel(0)).isEqualTo("line 4 (hour 0.5)");
        assertThat(warnings(observed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2024-03-01           | 2024-02-28           | 2024-03-31             | ``            | 0 2 32
            01.03.2024           | 28.02.2024           | 31.03.2024             | ``            | 0 2 32
            3/1/2024             | 2/28/2024            | 3/31/2024              | ``            | 0 2 32
            1 Mar 2024           | 28 Feb 2024          | 31 March 2024          | ``            | 0 2 32
            20240301             | 20240228             | 20240331               | ``            | 0 2 32
            2024年3月1日           | 2024年2月28日          | 2024年3月31日            | ``            | 0 2 32
            2024-03              | 2024-02              | 2024-04                | ``            | 0 29 60
            02/01/2024           | 01/01/2024           | 03/01/2024             | dates = 'dmy' | 0 1 2
            02/01/2024           | 01/01/2024           | 03/01/2024             | dates = 'mdy' | 0 31 60
            2024-03-01T12:00:00Z | 2024-03-01T06:00:00Z | 2024-03-02T08:00+02:00 | ``            | 0 0.25 1
            3/13/24 6:00 PM      | 3/13/24 12:00 AM     | 3/14/24 12:00 PM       | ``            | 0 0.75 1.5
            """)
    void datesBecomeDaysSinceTheEarliest(String second, String first, String third, String key, String days) {
        Data data = read(
                        "series",
                        "time = 'when' / " + key,
                        "when,y / " + second + ",2 / " + first + ",1 / " + third + ",3")
                .data();
        assertThat(data.inputs().numbers("when")).containsExactly(numbers(days));
        assertThat(data.column(0)).containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,y / 2024-03-03,4 / 2024-03-02,9 / 2024-03-01,5                 | date
            y,seen / 4,3/1/2024 / 9,2/1/2024 / 5,1/1/2024                       | seen
            when,y / 20240303,4 / 20240302,9 / 20240301,5                       | when
            date,y / 2024-03-31,4 / 2024-01-31,5 / 2024-02-29,9                 | date
            date,y / 2024-03-04,4 / 2024-03-01,9 / 2024-02-29,5                 | date
            Year,y / 2022,4 / 2021,9 / 2020,5                                   | Year
            hour,y / 2,4 / 1,9 / 0,5                                            | hour
            time (s),y / 1.0,4 / 0.5,9 / 0,5                                    | time (s)
            day,y / 10,9 / 11,4 / 9,5                                           | day
            year,month,y / 2024,1,4 / 2023,12,9 / 2023,11,5                     | year and month
            id,date,y / 1,2024-03-03,4 / 2,2024-03-02,9 / 3,2024-03-01,5        | date
            """)
    void aSeriesIsPutInTheOrderOfAnEvidentTimeColumn(String table, String by) {
        Observed observed = read("series", "", table);
        assertThat(observed.data()).isEqualTo(Data.series(5, 9, 4));
        assertThat(observed.data().inputs().isEmpty()).isTrue();
        assertThat(observed.account()).contains("put in order of " + by + ".");
        assertThat(warnings(observed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            month,y / 11,5 / 12,9 / 1,4 / 2,7                                   | ``
            day,y / 30,5 / 31,9 / 1,4 / 2,7                                     | ``
            at,y / 22:00,5 / 23:00,9 / 00:00,4 / 01:00,7                        | ``
            year,month,y / 2023,11,5 / 2023,12,9 / 2024,1,4 / 2024,2,7          | ``
            day,phase,y / 1,before,5 / 2,before,9 / 3,after,4 / 4,after,7       | ``
            rain,y / 3.5,5 / 2.5,9 / 1.5,4 / 0.5,7                              | ``
            day,y / 1,5 / 2,9 / 4,4 / 8,7                                       | time = "day"
            day,y / 1,5 / 1,9 / 2,4 / 2,7                                       | time = "day"
            date,y / 2024-01-01,5 / 2024-01-02,9 / 2024-01-09,4 / 2024-01-10,7  | time = "date"
            time,y / 0.61,5 / 0.43,9 / 0.97,4 / 0.52,7                          | time = "time"
            t,y / 0,5 / 1,9 / 0,4 / 1,7                                         | time = "t"
            date,y / 2024-01-04,5 / ,9 / 2024-01-02,4 / 2024-01-01,7            | time = "date"
            unit,y / a,5 / a,9 / b,4 / b,7                                      | group = "unit"
            id,y / 1,5 / 2,9 / 1,4 / 2,7                                        | group = "id"
            id,day,y / 1,0,5 / 1,1,9 / 2,0,4 / 2,1,7                            | group = "id" and time = "day"
            id,day,y / 1,0,5 / 2,0,9 / 1,1,4 / 2,1,7                            | group = "id" and time = "day"
            id,day,y / a,0.1,5 / a,1.2,9 / b,0.3,4 / b,1.1,7                    | group = "id" and time = "day"
            """)
    void anyOtherOrderStaysAndADoubtNamesTheKey(String table, String key) {
        Observed observed = read("series", "columns = ['y']", table);
        assertThat(observed.data()).isEqualTo(Data.series(5, 9, 4, 7));
        assertThat(warnings(observed)).hasSize(key.isEmpty() ? 0 : 1).allMatch(warning -> warning.contains(key));
        assertThat(warnings(read("sample", "columns = ['y']", table))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day,y / 1,0 / 2,0 / 3,0                            | day,y / 0,5 / 1,9 / 2,4
            day,y / 0,0 / 2,0 / 4,0                            | t,y / 0,5 / 1,9 / 2,4
            day,y / 0,0 / 2,0 / 3,0                            | day,y / 0,5 / 1,1 / 2,9 / 3,4
            day,y / 0,0 / 1,0 / 4,0                            | hour,y / 0,5 / 24,9 / 96,4
            t,y / 1,0 / 2,0 / 3,0                              | t,y / 101,5 / 102,9 / 103,4
            date,day,y / 1978-01-22,1,0 / 1978-01-23,2,0 / 1978-01-24,3,0 | day,y / 0,1 / 1,5 / 2,9 / 3,4 / 4,1
            year,y / 1900,0 / 1901,0 / 1902,0                  | year,y / 0,5 / 1,9 / 2,4
            date,y / 2024-01-01,0 / 2024-01-02,0 / 2024-01-08,0 | t,y / 1,5 / 2,9 / 3,4
            date,y / 2024-01-03,0 / 2024-01-01,0 / 2024-01-02,0 | date,y / 2024-01-03,4 / 2024-01-02,9 / 2024-01-01,5
            """)
    void aSimulatorMayCountTimeInItsOwnWay(String table, String output) {
        assertThat(answer(read("series", "", table), output)).isEqualTo(Data.series(5, 9, 4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day,y / 0,0 / 1,0 / 7,0     | day,y / 0,5 / 1,9 / 2,4  | day 7
            day,y / 0,0 / 1,0 / 7,0     | t,y / 0,5 / 1,9 / 2,4    | day 7
            day,y / 0,0 / 2,0 / 4,0     | day,y / 0,5 / 1,9 / 2,4  | day 4
            day,y / 10,0 / 11,0 / 12,0  | day,y / 0,5 / 1,9 / 2,4  | day 10
            hour,y / 0,3 / 1,0 / 7,2    | hour,y / 0,5 / 1,9 / 2,4 | hour 7
            """)
    void otherTimesThanTheObservedOnesAreRefused(String table, String output, String lacking) {
        assertThatThrownBy(() -> answer(read("series", "", table), output))
                .hasMessageContainingAll("lacks " + lacking, "add time =");
    }

    @Test
    void aDayIsNotTakenForAWeek() {
        Observed weekly = read("series", "time = 'week'", "week,y / 0,1 / 1,1 / 2,1");
        assertThatThrownBy(() -> answer(weekly, "day,y / 0,5 / 1,9 / 2,4 / 3,1 / 7,1 / 14,1"))
                .hasMessageContaining("counts time by 'day'");
    }

    @Test
    void unevenTimesThatNoKeyNamesMayBeAnOutcomeOrAClock() {
        Observed observed = read("series", "", "time,y / 0.5,3 / 1,0 / 7,2");
        assertThat(warnings(observed)).singleElement().asString().contains("time = \"time\"");
        assertThat(answer(observed, "time,y / 0.2,5 / 3,9 / 3.5,4").column(0)).containsExactly(0.2, 3, 3.5);
        assertThat(answer(observed, "5 / 9 / 4")).isEqualTo(Data.series(new double[][] {{0.5, 5}, {1, 9}, {7, 4}}));
    }

    @Test
    void gapsAreCountedAndDifferencesStayWithinGroups() {
        Observed observed = read(
                "series",
                "group = 'g' / time = 't' / transform = 'diff'",
                "g,t,y / a,0,1 / a,1,4 / a,2, / a,3,9 / b,1,30 / b,0,20 / b,2,NA");
        assertThat(observed.data().column(0)).containsExactly(3, Double.NaN, Double.NaN, 10, Double.NaN);
        assertThat(observed.data().inputs().numbers("t")).containsExactly(1, 2, 3, 1, 2);
        assertThat(observed.account()).contains("3 values are missing");
    }

    @Test
    void aBlankLineInOneColumnMayBeAGap() {
        assertThat(warnings(read("series", "", "y / 1 / 2 /  / 4 / 7")))
                .singleElement()
                .asString()
                .contains("Line 4", "NA");
        assertThat(read("series", "", "y / 1 / \"\" / 4").data().column(0)).containsExactly(1, Double.NaN, 4);
    }

    @Test
    void textThatMayNotBeMeantIsDoubtedOrRefused() throws IOException {
        assertThat(warnings(read("series", "group = 'who'", "who,y / Ann,1 / ANN,2 / Bo,3 / Bo,")))
                .singleElement()
                .asString()
                .contains("'Ann' and 'ANN' in the column 'who'");
        Files.write(folder.resolve("data.csv"), "who,y\nZoë,1\nZoë,2\n".getBytes(ISO_8859_1));
        assertThatThrownBy(() -> ProblemFile.read(folder.resolve("problem.toml")))
                .hasMessageContainingAll("line 2, column 'who'", "encoding = ");
        write(
                "problem.toml",
                String.join("\n", lines("problem.toml")).replace("[simulator]", "encoding = 'latin1'\n[simulator]"));
        assertThat(ProblemFile.read(folder.resolve("problem.toml"))
                        .data()
                        .inputs()
                        .texts("who"))
                .containsOnly("Zoë");
    }

    @Test
    void aSpreadsheetsNumbersForDatesAreDates() {
        assertThat(read("series", "time = 'date'", "date,y / 45353,1 / 45350,2")
                        .data()
                        .inputs()
                        .numbers("date"))
                .containsExactly(0, 3);
    }

    @Test
    void wordsAreCategories() {
        Data data = read("sample", "columns = ['side', 'hit']", "side,hit / right,true / none,F / NA,TRUE / left,")
                .data();
        assertThat(data.categories(0)).containsExactly("left", "none", "right");
        assertThat(data.column(0)).containsExactly(2, 1, Double.NaN, 0);
        assertThat(data.column(1)).containsExactly(1, 0, 1, Double.NaN);
        assertThat(read("sample", "", "TRUE / FALSE / TRUE").data().column(0)).containsExactly(1, 0, 1);
        assertThat(warnings(read("sample", "columns = ['s']", "s / Up / up / down")))
                .singleElement()
                .asString()
                .contains("'Up' and 'up'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mean,total / 17.5,4                                   | ``
            name,value / mean,17.5 / total,4                      | ``
            mean,17.5 / total,4                                   | ``
            "",stat,x / 1,mean,17.5 / 2,total,4                   | ``
            value,name / 17.5,mean / 4,total                      | ``
            stat;value;se / mean;17,5;1 / total;4;2               | columns = ['value']
            name,value / total,4 / sd,1 / mean,17.5               | columns = ['mean', 'total']
            """)
    void aSummaryIsOneRowOrARowForEachStatistic(String table, String key) {
        Observed observed = read("summary", key, table);
        assertThat(observed.data()).isEqualTo(Data.summary(17.5, 4));
        assertThat(observed.names()).isEqualTo(List.of("mean", "total"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time = 'when'                   | when,y / 01/02/2024,1 / 03/04/2024,2  | 2024-02-01 or 2024-01-02; say which with dates
            time = 'when'                   | when,y / 2024-02-28,1 / 2024-02-30,2  | line 3, column 'when': '2024-02-30' is not a time
            time = 't'                      | t,y / 1,1 / NA,2 / 3,1                | line 3, column 't': the time is missing
            time = 'tim'                    | time,y / 1,1 / 2,2                    | did you mean 'time'?
            time = 't' / columns = ['t']    | t,y / 1,1 / 2,2                       | either simulated or known
            time = 't' / group = 't'        | t,y / 1,1 / 2,2                       | the same column
            group = 'g'                     | g,y / a,1 / ,2 / b,3                  | line 3, column 'g': the cell is empty
            inputs = ['x']                  | x,y / 1,1 / NA,2 / 3,1                | line 3, column 'x': 'NA' is not a finite number
            inputs = ['x']                  | x,y / 1,1 / 2mg,2 / 3,1               | line 3, column 'x': '2mg'
            rows = 'varies' / time = 't'    | t,y / 1,1 / 2,2                       | list this in columns
            rows = 'varies'                 | y / 1 / NA / 2                        | line 3, column 'y': the value is missing
            rows = 'vary'                   | y / 1 / 2                             | choose from varies
            columns = ['y']                 | x,y / 1,NA / 2,NA                     | every value of this column is missing
            transform = 'log' / columns = ['y'] | y / a / b / a                     | holds words
            ``                              | 89kg / 73.5 / 57.5                    | line 1: '89kg' could be a header or the first row
            ``                              | 8O.5 / 73.5 / 57.5                    | header = true or header = false
            ``                              | <0.5 / 73.5 / 57.5                    | line 1
            ``                              | left / right / right                  | line 1: 'left' could be a header
            ``                              | date,y / 2024-01-01,1 / 2024-01-02,2 / Source: us | line 4, column 'date': 'Source: us' starts a line with no value
            columns = ['y']                 | day,y / when,- / 1,1 / 2,2 / 3,5      | a line of units
            header = false                  | 89kg / 73.5 / 57.5                    | line 1, column 1: '89kg'
            """)
    void whatCannotBeMeantIsNamed(String keys, String table, String message) {
        assertThatThrownBy(() -> read("series", keys, table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ８９.０ / 73.5    | ``            | 89 73.5
            NA / 73.5 / 1   | ``            | NaN 73.5 1
            2020 / 73.5 / 1 | header = true | 73.5 1
            5kg / 73.5 / 1  | header = true | 73.5 1
            pm2.5 / 73.5 / 1 | ``           | 73.5 1
            CO2 / 73.5 / 1  | ``            | 73.5 1
            """)
    void aFirstValueIsReadAndAHeaderIsNot(String table, String key, String values) {
        assertThat(read("series", key, table).data().column(0)).containsExactly(numbers(values));
    }

    @Test
    void plainNumbersKeepTheDefinitionOfFormatOneAndInputsJoinIt() {
        String table = "day,dose,y / 1,1,5 / 2,2,9 / 7,1,4";
        assertThat(definition("columns = ['y']", table)).isEqualTo("worker sh, timeout 60 s");
        assertThat(definition("inputs = ['dose']", table))
                .isNotEqualTo(definition("inputs = ['dose']", table.replace("2,9", "3,9")))
                .isEqualTo(definition("inputs = ['dose']", table.replace("2,9", "2,8")));
    }

    private String definition(String keys, String table) {
        read("series", keys, table);
        return ProblemFile.read(folder.resolve("problem.toml"), Optional.empty())
                .simulator
                .definition();
    }
}
