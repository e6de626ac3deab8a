package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.tune.Tuning;

/** Runs that take on more rows. In a command, {@code @} stands for the test's folder, and ~ for a space within a word. */
class GrowingRunsTest extends Fits {
    private static final Path PUBLISHED = Path.of(System.getProperty("krabc.root"), "reports");
    private static final String QUICK = "compare autocorrection --quick --seed 5 ";

    private Run typed(String command) {
        return krabc(Arrays.stream(command.split(" "))
                .map(word -> word.replace("@", folder.toString()).replace('~', ' '))
                .toArray(String[]::new));
    }

    private Results done(String command, String out) {
        Run run = typed(command + " --out @/" + out);
        assertThat(run.status()).as(run.err()).isZero();
        return Results.read(folder.resolve(out));
    }

    private List<String> summary(String out) throws IOException {
        return lines(out + "/summary.csv").stream()
                .filter(line -> !line.contains("cpu_seconds"))
                .toList();
    }

    private static List<Object> estimates(Results results, String row) {
        return results.trials("autocorrection", row).stream()
                .<Object>map(Trial::estimate)
                .toList();
    }

    /** A program that notes its start, and answers with its argument. */
    private void program(String before) {
        write(
                "mine.sh",
                before
                        + "echo >> \"${0%/*}/starts\"; read -r opening; echo \"{\\\"estimate\\\": {\\\"mean1\\\": $1}}\"\n");
    }

    @Test
    void aRunThatGrowsEndsAsOneThatWasAskedForWhole() throws IOException {
        done(QUICK + "--methods mle --trials 2", "grown");
        List<String> first = lines("grown/trials.jsonl");
        done(QUICK + "--methods k-abc --trials 3", "grown");
        assertThat(Results.read(folder.resolve("grown")).all()).hasSize(5);
        done("compare stable-20 autocorrection --quick --seed 5 --methods k-abc,mle --trials 3", "grown");
        done("compare stable-20 autocorrection --quick --seed 5 --methods k-abc,mle --trials 3", "whole");

        assertThat(lines("grown/trials.jsonl")).hasSize(9).containsAll(first);
        assertThat(summary("grown")).isEqualTo(summary("whole"));
    }

    @Test
    void besideThePublishedRowsOnlyTheNamedMethodRunsAndItGetsTheirData() throws IOException {
        Results published = Results.read(PUBLISHED);
        Results results =
                done("compare blowfly --beside " + PUBLISHED + " --methods prior --budget 7 --trials 3", "mine");

        assertThat(results.all()).hasSize(published.on(List.of("blowfly")).all().size() + 3);
        // The data error of a fixed estimate follows from the trial's data, which another processor made.
        assertThat(results.trials("blowfly", "prior[budget=7]").stream()
                        .map(trial -> trial.metrics().get(Trial.DATA_ERROR)))
                .isEqualTo(published.trials("blowfly", "prior").stream()
                        .limit(3)
                        .map(trial -> trial.metrics().get(Trial.DATA_ERROR))
                        .toList());
        typed("compare blowfly --beside " + PUBLISHED + " --methods prior --seed 1 --out @/other")
                .assertEnded(2, "seed was");
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @Test
    void aBudgetOrAValueIsARowAndOneThatEqualsAnotherIsCopied() throws IOException {
        Results plain = done(QUICK + "--methods k-abc", "run");
        int budget = plain.run().experiments().get(0).budget();
        Results results = done(QUICK + "--methods k-abc --budget 50," + budget, "run");
        done(QUICK + "--methods kr-abc --set kr-abc.delta=1e-2,0.01,1 --set kr-abc.batch=20,40 --budget 80", "run");

        assertThat(results.trials("autocorrection", "k-abc[budget=" + budget + "]")
                        .get(0)
                        .metrics())
                .isEqualTo(plain.all().get(0).metrics());
        assertThat(summary("run").get(0)).endsWith(",budget");
        assertThat(summary("run"))
                .filteredOn(line -> line.startsWith("autocorrection,k-abc,simulations"))
                .extracting(line -> line.split(",")[5] + " of " + line.replaceFirst(".*,", ""))
                .containsExactlyInAnyOrder("50 of 50", budget + " of " + budget);
        Results swept = Results.read(folder.resolve("run")).byBudget().get(80);
        assertThat(swept.run().settings().methods())
                .containsExactly(
                        "kr-abc[batch=20,delta=0.01]",
                        "kr-abc[batch=20,delta=1]",
                        "kr-abc[batch=40,delta=0.01]",
                        "kr-abc[batch=40,delta=1]");
        assertThat(swept.run().settings().methods().stream().map(row -> estimates(swept, row)))
                .doesNotHaveDuplicates();
        assertThat(lines("run/figures/autocorrection-budget-80-kr-abc-by-delta-and-batch.csv"))
                .hasSize(5)
                .first()
                .isEqualTo("series,mark,delta,batch,value");
        assertThat(lines("run/figures/autocorrection-parameter-error-by-budget.csv"))
                .filteredOn(line -> line.startsWith("k-abc,"))
                .hasSize(2);
    }

    @Test
    void aProgramThatOnlyFailedIsRunAgainAndOneThatWorkedMayNotChange() throws IOException {
        String command = QUICK + "--methods mle --outside mine=sh~\"@/mine.sh\"~{at} --set mine.at=2001,2002";
        program("exit 1; ");
        assertThat(done(command, "run").trials("autocorrection", "mine[at=2001]"))
                .allMatch(Trial::failed)
                .hasSize(2);
        program("");
        assertThat(estimates(done(command, "run"), "mine[at=2002]")).hasToString("[{mean1=2002.0}, {mean1=2002.0}]");
        done(command, "run");
        assertThat(lines("starts")).hasSize(4);
        program(": ; ");
        typed(command + " --out @/run").assertEnded(2, "outside mine was");
    }

    @Test
    void aProgramIsTunedOverItsListAndComparedAtItsChoice() throws IOException {
        program("");
        String program = " --outside mine=sh~\"@/mine.sh\"~{at}";
        Run run = typed("tune autocorrection --pilots 3 --out @/t --set mine.at=0,2000,2500" + program);
        assertThat(run.status()).as(run.err()).isZero();
        Results results = done(QUICK + "--methods k-abc --tuned @/t/tuned.json" + program, "run");

        assertThat(estimates(results, "mine")).hasToString("[{mean1=0.0}, {mean1=0.0}]");
        Files.writeString(folder.resolve("none.json"), "{\"format\": 1, \"choices\": []}");
        assertThat(done(QUICK + "--methods k-abc --tuned @/none.json", "other")
                        .run()
                        .choices())
                .containsExactly(
                        Tuning.shipped().find("autocorrection", "k-abc").orElseThrow());
    }

    @Test
    void storedTrialsOfOtherDataAreNotJoined() throws IOException {
        done(QUICK + "--methods mle", "run");
        write(
                "run/trials.jsonl",
                Files.readString(folder.resolve("run/trials.jsonl")).replace("\"data\":\"", "\"data\":\"0"));

        typed(QUICK + "--methods prior --out @/run").assertEnded(2, "has other data here");
    }

    @Test
    void aReportOfSomeRowsGoesElsewhereAndMarksAnotherProcessor() throws IOException {
        done(QUICK + "--methods k-abc,prior,mle", "run");
        write(
                "run/trials.jsonl",
                Files.readString(folder.resolve("run/trials.jsonl"))
                        .replaceAll("(\"method\":\"mle\".*\"processor\":\")[^\"]*", "$1abacus"));
        for (int time = 0; time < 2; time++) {
            assertThat(typed("report @/run --methods k-abc,mle --out @/paper").status())
                    .isZero();
        }

        assertThat(folder.resolve("paper/tables/autocorrection.tex"))
                .content()
                .contains("\\label{tab:autocorrection}", "k-abc &", "\\dag{}")
                .doesNotContain("prior &");
        assertThat(folder.resolve("paper/tables.md")).content().contains("another processor (abacus)");
        typed("report @/run --out @/run").assertEnded(2, "would be lost");
    }

    @Test
    void aFolderOfMicrobenchmarksAloneHasAReport() throws IOException {
        Files.copy(PUBLISHED.resolve("microbench.json"), folder.resolve("microbench.json"));

        assertThat(typed("report @").out()).contains("GramBenchmark.tuned");
        assertThat(lines("figures/microbench-gram.csv")).anyMatch(line -> line.startsWith("plain,marked_line,3000,"));
    }
}
