package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Workers;

class DoubtsTest extends Lines {

    @Test
    void manyShortColumnsOfNormalValuesRaiseNoDoubt() {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.generator(1));
        String table = IntStream.rangeClosed(0, 10)
                .mapToObj(row -> IntStream.range(0, 2000)
                        .mapToObj(j -> row == 0 ? "y" + j : "" + Math.round(500 + 100 * normal.sample()) / 100.0)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(" / "));

        assertThat(warnings(read("series", "", table))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "columns = ['y'] | y,sd / 1,0.5 / 2,12 / 4,0.5 | sd | errors = ",
                "columns = ['y'] / missing = [-1] | y,MDV / 0,1 / 2,0 / 4,0 / -1,0 | MDV | missing = ",
                "`` | y / 11 / 12.5 / -9999 / 9 / 14 / 10 / 13 | y | missing = [-9999]",
                "`` | y / 11 / 12.5 / -9999 / 9 / 14 / 10 / 13 / -8888 | y | missing = [-9999]",
                "transform = 'log' | y / 11 / 12.5 / 888 / 9 / 14 / 10 / 888 | y | missing = [888]",
                "inputs = ['rain'] | rain,y / 1,1 / 0,2 / -999,3 / 4,2 / 2,5 / 7,2 | rain | Fill it in",
                "time = 'day' | day,y / 45364,1 / 45365,2 | day | name the column date",
                "inputs = ['arm'] | arm,y / drug,1 / Drug,2 / none,3 | arm | spell them alike",
                "time = 't' | t,y / 2024-10-27 01:30,1 / 2024-10-27 02:00,2 / 2024-10-27 02:30,3 / 2024-10-27 02:00,4 / 2024-10-27 02:30,5 / 2024-10-27 03:00,6 | t | UTC"
            })
    void aDoubtStopsTheFitUntilItsColumnIsChecked(String keys, String table, String column, String remedy) {
        read("sample", keys, table);
        ProblemFile problem = ProblemFile.read(folder.resolve("problem.toml"));
        assertThatThrownBy(() -> Fit.of(problem).run(folder.resolve("run")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(remedy, "checked = [\"" + column + "\"]");
        assertThat(folder.resolve("run")).doesNotExist();
        assertThatThrownBy(() -> problem.problem(Workers.threads(1))).hasMessageContaining(remedy);
        assertThat(warnings(read("sample", keys + " / checked = ['" + column + "']", table)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time = 1 | 0,1 / 0.5,0.62 / 1.5,0.37 / 2.5,0.31 | 4",
                "inputs = ['gene'] | gene,y / AA,1 / Aa,2 / aa,3 | 3",
                "inputs = ['site'] | site,y / Z\u00fcrich,1 / Zu\u0308rich,2 / Bern,3 | 3",
                "inputs = ['dose'] | dose,y / 0,1 / 1,2 / 2,3 / 3,4 / 5,4 / 100,5 / 100,6 | 7",
                "columns = ['y'] | y,quality / 1,3 / 2,4 / 3,5 / 4,6 / 5,7 / 6,8 | 6",
                "`` | y / 1.2 / 0.4 / 2.2 / 3.1 / 0.9 / 45.7 | 6"
            })
    void anOrdinaryFileRaisesNone(String keys, String table, int rows) {
        Observed observed = read("sample", keys, table);
        assertThat(warnings(observed)).isEmpty();
        assertThat(observed.data().rows()).isEqualTo(rows);
    }

    @Test
    void aFarValueStopsOnlyAMisfitAndItsSimulationsAreKept() {
        line("");
        write(
                "data.csv",
                IntStream.rangeClosed(1, 40)
                        .mapToObj(x -> x + "," + (x == 17 ? 750 : 1 + 2 * x + NOISE[x % 10]) + "\n")
                        .collect(Collectors.joining("", "x,y\n", "")));
        assertThatThrownBy(this::fit)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("750", "line 18", "checked = [\"y\"]");
        List<String> journal = lines("run/journal.jsonl");
        addKey("checked = ['y']");
        assertThat(fit().caveats()).extracting(Caveat::kind).contains(Caveat.Kind.MISFIT);
        assertThat(lines("run/journal.jsonl")).isEqualTo(journal);
    }

    @Test
    void aFinishedRunOpensThoughItsFileIsNowInDoubt() {
        line("");
        addKey("columns = ['y']");
        String first = fit().json();
        write(
                "data.csv",
                lines("data.csv").stream()
                        .map(row -> row + (row.equals("x,y") ? ",sd\n" : ",0.5\n"))
                        .collect(Collectors.joining()));
        assertThat(fit().json()).isEqualTo(first);
        assertThatThrownBy(() -> Fit.of(ProblemFile.read(folder.resolve("problem.toml")))
                        .withBudget(200)
                        .run(folder.resolve("run")))
                .hasMessageContaining("'sd'");
    }

    @Test
    void bytesThatAreNotTextDoNoHarmWhereTheFitDoesNotNeedThem() throws IOException {
        read("sample", "columns = ['y']", "y / 1 / 2");
        Files.write(folder.resolve("data.csv"), "Größe,y\ngrün,1\nweiß,2\n".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(ProblemFile.read(folder.resolve("problem.toml")).data().column(0))
                .containsExactly(1, 2);
        addKey("inputs = ['Größe']");
        assertThatThrownBy(() -> ProblemFile.read(folder.resolve("problem.toml")))
                .hasMessageContaining("encoding = ");
    }

    private void addKey(String key) {
        write("problem.toml", String.join("\n", lines("problem.toml")).replace("[simulator]", key + "\n[simulator]"));
    }

    private FitResult fit() {
        return Fit.of(ProblemFile.read(folder.resolve("problem.toml")))
                .withBudget(100)
                .run(folder.resolve("run"));
    }
}
