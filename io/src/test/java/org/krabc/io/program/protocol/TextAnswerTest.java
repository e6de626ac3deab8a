package org.krabc.io.program.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

class TextAnswerTest extends Printouts {

    private static final Target PAIR = target(Data.series(new double[3][2]), "hares", "foxes");

    private static final Target SUMMARY = target(Data.summary(1, 2), "mean", "sd");
    private static final Target TIMED =
            target(Data.series(0, 0, 0).withInputs(Inputs.NONE.withTime("day", 0, 1, 3)), "level");
    private static final Target GROUPED = target(
            Data.series(0, 0, 0, 0)
                    .withInputs(Inputs.NONE.withTime("day", 0, 2, 0, 1).withGroup("site", List.of("b", "b", "a", "a"))),
            "level");

    private static double[] numbers(String text) {
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1.5, -2.0, 30.0, 4.0]",
                "Any[1.5, -2, 30, 4]",
                "Union{Missing, Float64}[1.5, -2.0, 30.0, 4.0]",
                "Float32[1.5f0, -2.0f0, 3.0f1, 4.0f0]",
                "[1.5; -2.0; 30.0; 4.0;;]",
                "4-element Vector{Float64}: /   1.5 /  -2.0 /  30.0 /   4.0",
                "[ Info: Precompiling Model [a1b2] / [1.5, -2.0, 30.0, 4.0] /   0.02 seconds (5 allocations: 1 KiB)",
                "[1.5 -2 30 4]",
                "tensor([ 1.5, -2.0, / 30.0, 4.0], dtype=torch.float64)",
                "0 1.5 / 1 -2.0 / 2 30.0 / 3 4.0 / Name: x, dtype: float64",
                "0.15D+01 -0.2D+01 0.3D+02 / 0.4D+01",
                "0.15+001 / -2 / 30 / 4",
                "x = / 1.5 / -2 / 30 / 4",
                "\u001b[32mReady\u001b[0m / 1.5 / -2 / # halfway / 30 / 4 / Done.",
                "seed 17 / rows 4 / 1.5 / -2 / 30 / 4 / 100% done",
                "2024-05-01 10:00:01 start / 1.5 / -2 / 30 / 4 / 2024-05-01 10:00:02 end",
                "[2024-05-01 10:00:01] start / [1.5, -2, 30, 4] / [2024-05-01 10:00:02] end",
                "x / 1,5 / -2 / 30 / 4",
                "x;y / 1,500;1,000 / -2,000;1,000 / 30,000;1,000 / 4,000;1,000",
                "x;y / 1,5;1 / -2;1 / 30;1 / 4;1 / Fertig nach 2 s",
                "z / 9 / 8 / 7 / 6 / x / 1.5 / -2 / 30 / 4",
                "Start / x,y / 1.5,1 / -2,1 / step 2 of 4 / 30,1 / 4,1",
                "+------+ / | x | / +------+ / | 1.5 | / | -2 | / | 30 | / | 4 | / +------+",
                "# A tibble: 4 x 1 /       x /   <dbl> / 1   1.5 / 2  -2 / 3  30 / 4   4",
                "x=1.5 y=1 / x=-2 y=1 / x=30 y=1 / x=4 y=1"
            })
    void findsOneColumn(String output) {
        assertThat(read(output, COLUMN).column(0)).containsExactly(1.5, -2, 30, 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[5 7; 1 8; 3 2]",
                "3×2 Matrix{Int64}: /  5  7 /  1  8 /  3  2",
                "[[5 7] [1 8] [3 2]]",
                "foxes,n_hare / 7,5 / 8,1 / 2,3",
                "day,Foxes,prey / 0,7,5 / 1,8,1 / 2,2,3",
                "n_hare,n_fox / 5,7 / 1,8 / 3,2",
                "5 7 / 1 8 / 3 2 / 0.02",
                "foxes,hares / n,n / 7,5 / 8,1 / 2,3",
                "foxes: 7 8 2 / hares: 5 1 3",
                "3×2 DataFrame /  Row │ foxes  hares /      │ Int64  Int64 / ─────┼───── /    1 │ 7 5 /    2 │ 8 1 /    3 │ 2 3",
                "\"BehaviorSpace results (NetLogo 6.4.0)\" / \"min-pxcor\",\"max-pxcor\" / \"-16\",\"16\" / "
                        + "\"[run number]\",\"rate\",\"[step]\",\"count sheep\",\"count wolves\" / "
                        + "\"1\",\"0.5\",\"0\",\"5\",\"7\" / \"1\",\"0.5\",\"1\",\"1\",\"8\" / \"1\",\"0.5\",\"2\",\"3\",\"2\""
            })
    void findsTwoColumns(String output) {
        assertThat(read(output, PAIR)).isEqualTo(Data.series(new double[][] {{5, 7}, {1, 8}, {3, 2}}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            n_fox,n_hare / 7,5 / 8,1 / 2,3          | hares = 'n_fox', foxes = 'n_hare', or hares = 'n_hare'
            day,foxes / 0,7 / 1,8 / 2,2             | is surely hares
            foxes,a,b / 7,5,1 / 8,1,9 / 2,3,4       | is surely hares
            foxes,hares,hares / 7,5,1 / 8,1,9 / 2,3,4 | 'hares' twice
            5 7 1 8 3 2                             | two ways
            5 7 / 1 8 / 3 2 / again / 6 7 / 1 8 / 3 2 | 5 7 1 ... from line 1, or 6 7 1 ... from line 5
            [[5 7] / ... / [3 2]]                   | left out values
            5 7 / 1 ******* / 3 2                   | row 2 of foxes
            5 7 / 1 8                               | it gave 2 rows of 2 columns
            """)
    void refusesWhatCouldBeMisread(String output, String cause) {
        refuses(output, PAIR, cause);
    }

    @Test
    void aLongListMayBeWrappedUnevenly() {
        Target many = Target.of(Data.Kind.SAMPLE, 14_000, List.of("x"));
        assertThat(read("Start / " + "1 2 3 / 4 5 6 7 / ".repeat(2000) + "Done", many)
                        .get(13_999, 0))
                .isEqualTo(7);
    }

    @Test
    void twoVectorsAreTwoReadings() {
        refuses("[1] 1 2 3 4 / [1] 5 6 7 8", COLUMN, "two ways", "1 2 3", "5 6 7");
        refuses("0 5 / 1 6", COLUMN, "it gave 2 rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,value / sd,4 / mean,17",
                "value,name,note / 4,sd,a / 17,mean,b",
                "sd,4 / total,50 / mean,17",
                "Start / sd: 4 / mean: 17 / Finished in 3 s",
                "statistic value / SD 4 / Mean 17",
                "mu = 20 / sigma = 5 / 17 4",
                "{\"sd\": 4, \"mean\": 17}",
                "(mean = 17.0, sd = 4.0)",
                "Dict(\"sd\" => 4.0, \"mean\" => 17.0)"
            })
    void findsASummary(String output) {
        assertThat(read(output, SUMMARY)).isEqualTo(Data.summary(17, 4));
    }

    @Test
    void parametersThatAreEchoedUnderTheNamesOfStatisticsAreNotTakenForThem() {
        refuses("mean=20 sd=5 / 17 4 / Done", SUMMARY, "two ways", "20 5", "17 4");
        refuses("seed 3 7 / 17 4 9", SUMMARY, "1 row of 3 columns");
        refuses("[1] 17 / 0.02", target(Data.summary(1), "mean"), "two ways");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                      | ``
            x                                       | ``
            []                                      | ``
            numeric(0)                              | ``
            Events: 0                               | ``
            Finished 0 / x                          | ``
            2.5                                     | 2.5
            [1] 2.5                                 | 2.5
            1 2.5                                   | 1 2.5
            1 2 3                                   | 1 2 3
            1,2                                     | 1 2
            [1] 5 6 7 / [4] 8                       | 5 6 7 8
            5 6 7 / 8 9                             | 5 6 7 8 9
            Sampler 2.1 / 5 / 6 / Finished 2 draws  | 5 6
            seed 17 / rows 2 / 5 / 6                | 5 6
            step 1 of 2 / step 2 of 2 / 5           | 5
            t,x / 0.1,5                             | 5
            """)
    void anyNumberOfRowsMayCome(String output, String values) {
        assertThat(read(output, EVENTS).column(0)).containsExactly(numbers(values));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.3 5 / 0.9 6 / 1.7 2 / Done / 7 | 2 columns
            5 / 6 / Count: / 2               | two ways
            [1. 2. ... 8. 9.]                | left out values
            seed 17 / rows 2                 | as log lines and no rows
            5 / NaN / 6                      | not a finite number
            """)
    void whereRowsVaryNothingIsGuessed(String output, String cause) {
        refuses(output, EVENTS, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5 / 6 / 8",
                "day,level / 0,5 / 1,6 / 2,7 / 3,8 / 4,NaN",
                "level,day / 8,3 / 7,2 / 6,1 / 5,0",
                "t,y / 0,5 / 0.5,0 / 0.9999999,6 / 2,7 / 3.0000001,8",
                "0 5 / 1 6 / 2 7 / 3 8",
                "  day level / 1 0 5 / 2 1 6 / 3 2 7 / 4 3 8 / Done"
            })
    void picksTheObservedTimes(String output) {
        assertThat(read(output, TIMED).column(0)).containsExactly(5, 6, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day,level / 0,5 / 1,6 / 2,7             | lacks day 3
            t,level / 0,5 / 1,6 / 2,7               | lacks day 3
            day,level / 0,5 / 2,6 / 3,7 / 4,1       | lacks day 1
            day,level / 0,5 / 1,6 / 3,7 / 0,1 / 1,1 / 3,1 | 2 and the data have 1 rows for day 0
            1 -1 0 / 2 0 5 / 3 1 6 / 4 2 7 / 5 3 8  | it gave 5 rows
            level / 5 / 6 / 7 / 8                   | print a column of times
            """)
    void namesATimeThatIsLacking(String output, String cause) {
        refuses(output, TIMED, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site,day,level / a,0,7 / a,1,8 / a,2,0 / b,0,5 / b,1,0 / b,2,6",
                "site,level / a,7 / b,5 / a,8 / b,6",
                "day,level / 0,5 / 2,6 / 0,7 / 1,8",
                "day,level / 0,5 / 1,0 / 2,6 / 0,7 / 1,8 / 2,0"
            })
    void matchesGroupsByNameOrInTurn(String output) {
        assertThat(read(output, GROUPED).column(0)).containsExactly(5, 6, 7, 8);
    }

    @Test
    void oneSeriesDoesNotServeTwoGroups() {
        refuses("day,level / 0,5 / 1,6 / 2,7", GROUPED, "1 series", "2 groups");
        refuses("site,day,level / b,0,5 / b,2,6", GROUPED, "no rows for site 'a'");
    }

    @Test
    void rowsThatCameBackInAnotherOrderThanTheirInputsAreRefused() {
        Target dosed = target(Data.sample(0, 0, 0).withInputs(Inputs.NONE.with("dose", 4, 1, 2)), "y");
        assertThat(read("dose,y / 4,9 / 1,3 / 2,5", dosed).column(0)).containsExactly(9, 3, 5);
        refuses("dose,y / 1,3 / 2,5 / 4,9", dosed, "another order", "dose");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            right / left / right                        | 1 0 1
            side / Right / LEFT / right                 | 1 0 1
            Starting / side / right / left / up / Done now | 1 0 -1
            up / left / right                           | -1 0 1
            Starting / right / left / right / Done      | 1 0 1
            [1] right left  right / Levels: left right  | 1 0 1
            ['right' 'left' 'right']                    | 1 0 1
            right left right                            | 1 0 1
            t,side / 0.5,right / 0.2,left / 0.7,right   | 1 0 1
            """)
    void readsCategories(String output, String codes) {
        Target sides = target(Data.sample(0, 1, 1).withCategories(0, List.of("left", "right")), "side");
        assertThat(read(output, sides).column(0)).containsExactly(numbers(codes));
        refuses("side / L / R / L", sides, "whose categories are left, right");
        refuses("0 / 1 / 0", sides, "print those words");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"TRUE / FALSE / TRUE", "[ True False  True]", " T F T", "Bool[1, 0, 1]", "[true, false, true]"})
    void truthMayBeSpelledInAnyLanguage(String output) {
        Data words = Data.sample(0, 1, 1).withCategories(0, List.of("FALSE", "TRUE"));
        assertThat(read(output, target(words, "x")).column(0)).containsExactly(1, 0, 1);
        assertThat(read(output, target(Data.sample(0, 1, 1), "x")).column(0)).containsExactly(1, 0, 1);
    }

    @Test
    void theLetterFIsFalseOnlyBesideTrue() {
        refuses(
                "0 / 1 / 0",
                target(Data.sample(0, 1, 1).withCategories(0, List.of("F", "M")), "sex"),
                "print those words");
    }

    @Test
    void aCellThatWasNotObservedNeedNotBeSimulated() {
        Target gappy = target(Data.series(1, Double.NaN, 3), "x");
        assertThat(read("5 / NA / 7", gappy).column(0)).containsExactly(5, Double.NaN, 7);
        refuses("5 / 6 / NA", gappy, "row 3 of x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[5, 7], [1, 8], [3, 2]]",
                "[[5, 1, 3], [7, 8, 2]]",
                "{\"foxes\": [7, 8, 2], \"hares\": [5, 1, 3]}",
                "[{\"foxes\": 7, \"hares\": 5}, {\"hares\": 1, \"foxes\": 8}, {\"foxes\": 2, \"hares\": 3}]"
            })
    void aWorkerMayAnswerInRowsOrColumns(String line) {
        assertThat(JsonAnswer.read(line, PAIR).orElseThrow().data()).isEqualTo(Data.series(new double[][] {
            {5, 7}, {1, 8}, {3, 2}
        }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[INFO] ready", "[1] \"loaded\"", "{\"level\": \"info\"}", "42", "[[[[[[[[", ""})
    void otherLinesOfAWorkerAreNoAnswer(String line) {
        assertThat(JsonAnswer.read(line, PAIR)).isEmpty();
    }

    @Property(tries = 100, seed = "1")
    void aListComesBackExactlyBetweenLogLines(@ForAll @Size(min = 1, max = 20) List<Double> values) {
        String list = values.stream().map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
        assertThat(read("Run 3 of 9 / " + list + " / took 0.5 s", EVENTS).column(0))
                .containsExactly(values.toArray(Double[]::new));
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "1", "2.5", "NA", "x", "day", "level", "site", "a", "mean", "$x", "[1]", "[1,]", "[,1]", "[",
                        "]", "(", ")", "{", "}", "\"", ",", ";", "=", "#", " ", " ", "\n", "\n", "\n", "\t", "|", "...",
                        "1e999")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 150, seed = "1")
    void anyTextIsReadOrRefusedInWords(@ForAll("scraps") String output) {
        for (Target target : List.of(COLUMN, PAIR, EVENTS, SUMMARY, TIMED, GROUPED)) {
            Throwable thrown = catchThrowable(() -> read(output, target));
            assertThat(thrown == null || thrown instanceof Mismatch)
                    .as("%s", thrown)
                    .isTrue();
        }
    }
}
