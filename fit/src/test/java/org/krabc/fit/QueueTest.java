package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.InputException;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Seeds;

/** The simulations are nine normal values with deviation 3, so the mean of the data is 5 with a standard error of 1. */
class QueueTest extends Problems {
    private Fit fit;
    private Path run;

    @BeforeEach
    void writeProblem() {
        write(
                "problem.toml",
                "[data]\nfile = 'data.csv'\nkind = 'sample'\n[simulator]\nqueue = 'normal 1'\n[parameters]\n" + MEAN
                        + "\nsd = { value = 3 }");
        fit = Fit.of(ProblemFile.read(folder.resolve("problem.toml"))).withBudget(600);
        run = folder.resolve("run");
    }

    /** The lines of a table of simulations for one line of calls. */
    private static String answer(String call) {
        String[] cells = call.split(",");
        return NormalDistribution.of(Double.parseDouble(cells[2]), Double.parseDouble(cells[3]))
                .createSampler(Seeds.generator(Long.parseLong(cells[1])))
                .samples(9)
                .mapToObj(size -> cells[0] + "," + cells[2] + "," + size + "\n")
                .collect(Collectors.joining());
    }

    private Path table(String name, List<String> calls) {
        write(name, calls.stream().map(QueueTest::answer).collect(Collectors.joining("", "call,mean,size\n", "")));
        return folder.resolve(name);
    }

    private List<String> ask(Path out) {
        return fit.ask(out).lines().skip(1).toList();
    }

    @Test
    void answersInAnyOrderPortionAndNumberGiveOneResultInFewRounds() {
        int rounds = 0;
        for (List<String> calls = ask(run); !calls.isEmpty(); calls = ask(run), rounds++) {
            Fit.tell(run, List.of(table("all.csv", calls)));
        }
        Path other = folder.resolve("other");
        for (List<String> calls = ask(other); !calls.isEmpty(); calls = ask(other)) {
            List<String> shuffled = new ArrayList<>(calls);
            Collections.reverse(shuffled);
            int third = calls.size() / 3;
            Fit.tell(other, List.of(table("part.csv", shuffled.subList(0, third))));
            assertThat(ask(other)).isEqualTo(calls.subList(0, calls.size() - third));
            Stream.of(table("one.csv", shuffled), table("two.csv", calls))
                    .map(file -> CompletableFuture.runAsync(
                            () -> Fit.tell(other, List.of(file, file)), task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        FitResult result = fit.run(run);

        assertThat(rounds).isLessThanOrEqualTo(15);
        assertThat(result.estimate().get("mean")).isCloseTo(5, within(0.5));
        assertThat(result.intervals().get("mean").high()).isCloseTo(7, within(0.7));
        assertThat(fit.run(other).json()).isEqualTo(result.json());
    }

    @Test
    void aFailureIsAnAnswerToo() {
        List<String> calls = ask(run);
        write("failed.csv", "call;size;failure\n0;;out of memory\n");
        Fit.tell(run, List.of(folder.resolve("failed.csv")));

        assertThat(ask(run)).isEqualTo(calls.subList(1, calls.size()));
        assertThatThrownBy(() -> fit.run(run)).hasMessageContaining("waiting for " + (calls.size() - 1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "^2, | 99, | line 20: call 99 was never asked for",
                "^(2,[^,]*),.* | $1,five | line 20: 'five' is not a number",
                "^(2,[^,]*),.* | $1 | line 20: the cell of 'size' is empty",
                "^(2,[^,]*),.* | $1, | line 20: the cell of 'size' is empty",
                "^2,[^,]* | 2,77 | line 20: call 2 was asked for with other values",
                "^(0,[^,]*),.* | $1,4 | line 2: call 0 already has a different answer",
                "size$ | weight | the header: there is no column 'size'",
                "^2,.*\\n(?!2) | '' | line 20: call 2 has 8 of the data's 9 rows"
            })
    void aMalformedTableIsRefusedWhole(String pattern, String replacement, String message) {
        List<String> calls = ask(run);
        Fit.tell(run, List.of(table("first.csv", calls.subList(0, 1))));
        write("bad.csv", WholeFile.read(table("good.csv", calls)).replaceAll("(?m)" + pattern, replacement));

        assertThatThrownBy(() -> Fit.tell(run, List.of(folder.resolve("bad.csv"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("bad.csv, " + message);
        assertThat(ask(run)).isEqualTo(calls.subList(1, calls.size()));
    }

    @Test
    void anotherToolsTableServesWithNoBudget() {
        Path table = table(
                "table.csv",
                IntStream.range(0, 800)
                        .mapToObj(i -> "run " + i + "," + i + "," + (i * 337 % 800 + 0.5) / 80 + ",3")
                        .toList());
        FitResult result = fit.withBudget(0).reusing(List.of(table)).run(run);

        assertThat(result.estimate().get("mean")).isCloseTo(5, within(0.5));
        assertThat(result.json()).contains("\"simulations\":0,\"reused\":800");
        assertThat(fit.withBudget(0).reusing(List.of(table)).run(run).json()).isEqualTo(result.json());
    }
}
