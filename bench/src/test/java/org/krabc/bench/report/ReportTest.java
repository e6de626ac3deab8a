package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.experiment.Experiments;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;

@Isolated
class ReportTest {
    private static final List<String> TABLES = List.of("summary.csv", "tables.md", "tables.tex");
    private static final String AWKWARD = "<b>銀座</b> | 50%_#{$x}^~\\input & [a](b)\n*";

    private static Results uneven(String description) {
        return MadeUp.results(List.of("gaussian", "blowfly"), description, (experiment, method, trial) -> {
            if (method.equals("bo") && trial > 17) {
                return trial == 18 ? MadeUp.FAILED : MadeUp.MISSING;
            }
            return method.equals("msm") ? MadeUp.MISSING : method.equals("kr-abc") ? trial : Math.exp(trial / 3.0);
        });
    }

    @Test
    void everyFileIsRebuiltFromShuffledLinesInAnotherLocale(@TempDir Path first, @TempDir Path second) {
        Results results = uneven("plain");
        new Report(results).write(first);
        List<Trial> trials = new ArrayList<>(results.all());
        Collections.shuffle(trials, new Random(1));
        Json.write(second.resolve("run.json"), results.run());
        try (JsonLines<Trial> log = JsonLines.open(second.resolve("trials.jsonl"), Trial.class)) {
            log.appendAll(trials);
        }
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            new Report(Results.read(second)).write(second);
        } finally {
            Locale.setDefault(usual);
        }
        assertSameFiles(first, second, TABLES);
        assertSameFiles(first, second, List.of("index.html", "figures/blowfly-parameter-error.svg"));
    }

    @Test
    void anUnfinishedRunSaysSoAndItsNumbersStandBesideThePapers(@TempDir Path folder) {
        Report report = new Report(uneven("plain"));
        report.write(folder);
        assertThat(report.text()).contains("incomplete: 436 of 480", "18 of 20, 1 failed", "10.5 (5.9)", "0.47 (0.11)");
        for (String name : List.of("tables.md", "tables.tex", "index.html")) {
            assertThat(folder.resolve(name)).content().contains("incomplete: 436 of 480", "0.500 (0)", "0.28 (0.13)");
        }
        assertThat(folder.resolve("summary.csv"))
                .content()
                .startsWith("experiment,method,metric,trials,failed,mean,sd,median,paper_mean,paper_sd,")
                .contains("\nblowfly,kr-abc,parameter_error,20,0,10.5,5.9160797831,10.5,0.47,0.11,")
                .contains("\nblowfly,bo,parameter_error,18,1,")
                .contains("\ngaussian,msm,parameter_error,0,0,,,,,,>1e+5,0,");
    }

    @Test
    void theStableLawsHeadlineWeighsEachDimensionAlike(@TempDir Path folder) {
        MadeUp.Errors errors =
                (experiment, method, trial) -> experiment.equals("stable-2") ? 1 : trial == 1 ? 5 : MadeUp.FAILED;
        new Report(MadeUp.results(List.of("stable-2", "stable-8"), "plain", errors)).write(folder);
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains("| stable: MSE, mean over d = 2, 8 |", "\n| bo | 3.00 |\n")
                .contains("| kr-abc-auto | 3.00 |", "| bo | 3.00 | 1.00 | 5.00 |");
    }

    @Test
    void theVerdictsAreOfOneRunAndTheLowestLikeMeanIsMarked(@TempDir Path folder) {
        MadeUp.Errors errors = (experiment, method, trial) -> switch (method) {
            case "kr-abc-auto", "mle" -> 0.1;
            case "bo" -> 1;
            default -> trial == 1 ? 162 : 2;
        };
        new Report(MadeUp.results(List.of("blowfly"), "plain", errors)).write(folder);
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains("These verdicts are of this one run", "| bo | • 1.00 |")
                .contains("| KR-ABC is best on the mixture | Undecided | This run lacks the trials to test it. |")
                .contains("| Not reproduced | BO's error is lower than KR-ABC's", "| experiment | printed | here |")
                .contains("| kr-abc | 10.0 (median 2.00) |");
    }

    @Test
    void theHeadlineSaysWhatEachMethodIsGiven(@TempDir Path folder) {
        new Report(uneven("plain")).write(folder);
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains(
                        "Given the data alone: kr-abc-auto. Any other method is given the experiment's features.",
                        "The controls use no features.",
                        "one row of statistics: k2-abc, msm");
    }

    @Test
    void aRunWithNoTrialsYetHasAReport(@TempDir Path folder) {
        new Report(MadeUp.results(Experiments.names(), "plain", (experiment, method, trial) -> MadeUp.MISSING))
                .write(folder);
        assertThat(folder.resolve("tables.md")).content().contains("This run tests none of the paper's claims");
    }

    @Test
    void aVerdictThatChangesReplacesItsTable(@TempDir Path folder) {
        Path table = folder.resolve("tables/claim-blowfly.tex");
        MadeUp.Errors ahead = (experiment, method, trial) -> method.startsWith("kr-abc") ? 1 : 2;
        MadeUp.Errors behind = (experiment, method, trial) -> method.startsWith("kr-abc") ? 2 : 1;
        new Report(MadeUp.results(List.of("blowfly"), "plain", ahead)).write(folder);
        assertThat(table).content().contains("{Reproduced: ");
        new Report(MadeUp.results(List.of("blowfly"), "plain", behind)).write(folder);
        assertThat(table).content().contains("{Not reproduced: ");
    }

    @Test
    void aRunWithoutThePapersRivalsHasNoEmptyVerdictsOrTables(@TempDir Path folder) {
        MadeUp.Errors errors = (experiment, method, trial) -> method.equals("kr-abc") ? trial : MadeUp.MISSING;
        new Report(MadeUp.results(List.of("blowfly"), "plain", errors)).write(folder);
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains("This run tests none of the paper's claims", "| blowfly: error | 0.47 | 10.5 |")
                .doesNotContain("Undecided", "best rival", "## The tests");
    }

    @Test
    void resultsBesideARunAreLinkedAndLeadBack(@TempDir Path folder) throws IOException {
        Results results = uneven("plain");
        Path inner = Files.createDirectory(folder.resolve("ablation"));
        Json.write(folder.resolve("run.json"), results.run());
        Json.write(inner.resolve("run.json"), results.run());
        Files.writeString(folder.resolve("testbed.md"), "| | fits |\n|---|--:|\n| <all> | 144 |\n");

        new Report(results).write(inner);
        new Report(results).write(folder);

        assertThat(folder.resolve("index.html"))
                .content()
                .contains("href=\"ablation/index.html\"", "href=\"testbed.html\"")
                .doesNotContain("All results");
        assertThat(inner.resolve("index.html")).content().contains("href=\"../index.html\"");
        assertThat(folder.resolve("testbed.html"))
                .content()
                .contains("<td>&lt;all&gt;</td><td>144</td>", "href=\"index.html\"");
        assertThat(folder.resolve("tables.md")).content().doesNotContain("each stage", "144 |");
    }

    @Test
    void verdictsBesideARunTakeItsFrontPageEvenIfTheyAreDamaged(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("verdicts")).resolve("verdicts.json"), "damaged");

        new Report(uneven("plain")).write(folder);

        assertThat(folder.resolve("index.html"))
                .content()
                .contains("cannot be read", "href=\"comparison.html\"")
                .doesNotContain("<table");
        assertThat(folder.resolve("comparison.html"))
                .content()
                .contains("<table", "href=\"index.html\"")
                .doesNotContain("Reproduced");
    }

    @Test
    void noRowIsBestWhereTheTruthIsTheOrigin() {
        MadeUp.Errors errors = (experiment, method, trial) -> method.equals("k-abc") ? 0 : trial;
        assertThat(new Report(MadeUp.results(List.of("blowfly"), "plain", errors)).text())
                .contains("★ 0")
                .doesNotContain("No method is marked best");
        assertThat(new Report(MadeUp.results(List.of("autocorrection"), "plain", errors)).text())
                .contains("No method is marked best")
                .doesNotContain("★ 0");
    }

    @Test
    void thePedestriansTablesNameTheirSimulator(@TempDir Path folder) {
        Report report =
                new Report(MadeUp.results(List.of("pedestrian"), "plain", (experiment, method, trial) -> trial));
        report.write(folder);
        String title = "pedestrian: ";
        assertThat(report.text()).contains("Table 4. " + title + "plain", "61.58 (74.42)", "are from CrowdWalk");
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains(title + "plain", title + "intervals and tests")
                .containsOnlyOnce("are from CrowdWalk");
    }

    @Test
    void awkwardTextStaysTextAndTheLatexCompiles(@TempDir Path folder) throws Exception {
        new Report(uneven(AWKWARD)).write(folder);
        assertThat(folder.resolve("index.html"))
                .content()
                .contains("&lt;b&gt;銀座")
                .doesNotContain("<b>", "<script", "src=", "href=\"http");
        assertThat(folder.resolve("tables.md")).content().contains("\\<b>銀座\\</b> \\| 50%\\_", "\\[a\\](b) \\*");
        assertThat(folder.resolve("tables.tex")).content().doesNotContain("\\input");
        assumeTrue(new ProcessBuilder("sh", "-c", "command -v pdflatex").start().waitFor() == 0, "no pdflatex here");
        Process latex = new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "tables.tex")
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("latex.out").toFile())
                .start();
        int status = latex.waitFor();
        assertThat(status).as(Files.readString(folder.resolve("latex.out"))).isZero();
    }

    @Test
    void microbenchmarksHaveAPageOfTheirOwn(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("microbench.json"), """
                [{"benchmark": "org.krabc.bench.micro.Gram.tuned", "params": {"n": "100"},
                  "primaryMetric": {"score": 1.23456, "scoreError": 0.0567, "scoreUnit": "ms/op"}}]""");
        Files.writeString(folder.resolve("microbench.txt"), "Some processor");
        new Report(uneven("plain")).write(folder);
        assertThat(folder.resolve("microbench.html"))
                .content()
                .contains(">Gram.tuned<", ">n = 100<", ">1.23<", ">± 0.057<", "Some processor");
        assertThat(folder.resolve("tables.md")).content().doesNotContain("Gram.tuned");
    }

    @Tag("ci")
    @Test
    void thePublishedTablesAreRebuiltByteForByte(@TempDir Path folder) {
        Path published = Path.of(System.getProperty("krabc.root"), "reports");
        assumeTrue(Files.exists(published.resolve("run.json")), "this checkout has no published run");
        new Report(Results.read(published)).write(folder);
        assertSameFiles(published, folder, TABLES);
    }

    private static void assertSameFiles(Path expected, Path actual, List<String> names) {
        names.forEach(name -> assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name)));
    }
}
