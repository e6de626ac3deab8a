package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.StoredRun;

/** Tables of simulations as programs and people write them. The data are a category and a number on two days. */
class SimulationTablesTest extends Problems {
    private static final String DATED = "time = 'day'\ncolumns = ['state', 'y']";

    private Fit queue(String keys, String parameters) {
        write("data.csv", "day,state,y\n2024-03-01,wet,1\n2024-03-04,dry,2\n");
        write(
                "problem.toml",
                "[data]\nfile = 'data.csv'\nkind = 'series'\n" + keys + "\n[simulator]\nqueue = 'q'\n[parameters]\n"
                        + parameters);
        return Fit.of(ProblemFile.read(folder.resolve("problem.toml")));
    }

    private String tell(String table) {
        write("told.csv", table.replace(" /", "\n").replace("\n ", "\n"));
        return Fit.tell(folder.resolve("run"), List.of(folder.resolve("told.csv")));
    }

    /** The rows of each stored output, or its failure. */
    private List<String> stored() {
        try (StoredRun run = StoredRun.read(folder.resolve("run"))) {
            return run.simulations().stream()
                    .map(call -> call.output() == null ? call.failure() : run.table(call.output(), Data.Kind.SERIES))
                    .map(output -> output instanceof Data data
                            ? IntStream.range(0, data.rows())
                                    .mapToObj(row -> Arrays.toString(data.row(row)))
                                    .collect(Collectors.joining())
                            : output.toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "call,state,y / 0,wet,1.5 / 0,dry,1250 / 1,dry,3 / 1,dry,4 /",
                "Results of job 7 / Call,STATE,Y / 0,Wet,1.5 / 0,DRY,1250 / 1,dry,3 / 1,dry,4 /",
                "sep=; / call;state;y / 0;wet;1,5 / 0;dry;1.250 / 1;dry;3 / 1;dry;4 /",
                "call,day,state,y / 0,2024-03-01,wet,1.5 / 1,1.3.2024,dry,3 / 0,3/4/2024,dry,1250 / 1,3,dry,4 /",
                "call,state,y / 0,wet,1.5 / 0,dry,1250 / call,state,y / 0,wet,1.5 / 0,dry,1250 / 1,dry,3 / 1,dry,4 /",
                "call,state,y,failure / 0,wet,1.5,no / 0,dry,1250,OK / 1,dry,3,- / 1,dry,4 /"
            })
    void eachFormGivesTheSameSimulations(String table) {
        queue(DATED, MEAN).ask(folder.resolve("run"));
        tell(table);
        assertThat(stored()).containsExactly("[1.0, 1.5][0.0, 1250.0]", "[0.0, 3.0][0.0, 4.0]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "call,state,y / 0,wet,1 / 0,dry,2 / 0,dry,3 / 0,dry,4 / | has 4 rows, but the data have 2",
                "call,day,state,y / 0,2024-03-04,wet,1 / 0,2024-03-01,dry,2 / | line 2: day is 2024-03-04",
                "call,state,y,failure / 0,wet,1,nein / 0,dry,2,nein / | has values and the failure 'nein'"
            })
    void whatCouldBeMisreadIsRefused(String table, String message) {
        queue(DATED, MEAN).ask(folder.resolve("run"));
        assertThatThrownBy(() -> tell(table)).isInstanceOf(InputException.class).hasMessageContaining(message);
        assertThat(stored()).isEmpty();
    }

    @Test
    void whereRowsVaryACallsLinesStandTogether() {
        queue("columns = ['y']\nrows = 'varies'", MEAN).ask(folder.resolve("run"));
        assertThatThrownBy(() -> tell("call,y / 0,1 / 1,2 / 0,3 /")).hasMessageContaining("lines in several places");
        assertThatThrownBy(() -> tell("call,y / 0,.1 / 0,.2 / 0,.3 / 0,.1 / 0,.2 / 0,.3 /"))
                .hasMessageContaining("twice");
        tell("call,y / 0,3 / 0,3 / 1, / 0,3 / 0,3 /");
        assertThat(stored()).containsExactly("[3.0][3.0]", "");
    }

    @Test
    void aLastLineWithNoEndGivesWayToAWholeOneAndNeverReplacesIt() {
        queue("columns = ['y']", MEAN).ask(folder.resolve("run"));
        assertThat(tell("call,y / 0,1 / 0,25")).contains("may be cut");
        tell("call,y / 0,1 / 0,251.5 /");
        tell("call,y / 0,1 / 0,25");
        assertThat(stored()).containsExactly("[1.0][251.5]");
        assertThatThrownBy(() -> tell("call,y / 0,1 / 0,7 /")).hasMessageContaining("different answer");
    }

    @Test
    void aJobGetsExactWordsAndMayEchoAParameterNamedFailure() {
        List<String> calls = queue("columns = ['y']", "failure = 'uniform(0.1, 1)'\nflag = { value = '--fast' }")
                .ask(folder.resolve("run"))
                .lines()
                .toList();
        assertThat(calls.get(1)).endsWith(",--fast");
        tell(calls.get(0) + ",y / " + calls.get(1) + ",1 / " + calls.get(1) + ",2 /");
        assertThat(stored()).containsExactly("[1.0][2.0]");
    }

    @Test
    void aCorrectedTableReplacesWhatWasTakenFromIt() {
        Fit fit = queue("columns = ['y']", MEAN)
                .withMethod(FitMethod.of("kr-abc-auto", new StoredFits.Nearest()))
                .withBudget(0)
                .reusing(List.of(folder.resolve("table.csv")));
        write("table.csv", "call,mean,y\na,3,1\na,3,2\nb,7,5\nb,7,6\n");
        assertThat(fit.run(folder.resolve("run")).estimate()).containsEntry("mean", 3.0);
        write("table.csv", "call,mean,y\na,3,-3\na,3,-2\nb,7,1\nb,7,2\n");
        assertThat(fit.run(folder.resolve("run")).json())
                .contains("\"mean\":7.0", "\"reused\":2")
                .isEqualTo(fit.run(folder.resolve("fresh")).json());
    }
}
