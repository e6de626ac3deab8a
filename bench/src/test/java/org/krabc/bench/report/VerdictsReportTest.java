package org.krabc.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.trial.PaperReading;

class VerdictsReportTest {
    private static final int TRIALS = 90;

    @TempDir
    Path folder;

    /** On the blowfly, k-abc loses when tuned, ties at its best, and wins on the plain histogram. */
    private static double error(PaperReading reading, String method, int trial) {
        double ofKernelAbc = switch (reading) {
            case TUNED -> 2;
            case BEST -> trial % 2 == 0 ? 0.9 : 1.1;
            default -> 0.5;
        };
        return method.startsWith("kr-abc") ? 1 : method.equals("k-abc") ? ofKernelAbc : 4;
    }

    private static VerdictsReport report(MadeUp.Errors ofMixture) {
        Map<PaperReading, Results> results = new EnumMap<>(PaperReading.class);
        for (PaperReading reading : PaperReading.offered()) {
            List<String> experiments = List.of("blowfly", "mixture", "pedestrian");
            MadeUp.Errors errors = (experiment, method, trial) -> experiment.equals("mixture")
                    ? ofMixture.of(experiment, method, trial)
                    : error(experiment.equals("blowfly") ? reading : PaperReading.TUNED, method, trial);
            results.put(reading, MadeUp.results(experiments, "", List.of(), TRIALS, reading, errors));
        }
        return new VerdictsReport(results);
    }

    @Test
    void theCsvHasTheDecidingTestOfEachClaimAndReading() throws IOException {
        report((experiment, method, trial) ->
                        method.equals("bo") && trial <= 30 ? 0.9 : error(PaperReading.TUNED, method, trial))
                .write(folder);
        List<String> lines = Files.readAllLines(folder.resolve("verdicts.csv"));
        assertThat(lines.get(0))
                .startsWith("claim,reading,verdict,experiment,metric,method,rival,ratio,low,high,trials");
        assertThat(lines)
                .hasSize(1 + 9 * 4)
                .contains(
                        "blowfly,tuned,reproduced,blowfly,parameter_error,kr-abc,k-abc,2,2,2,90,3,3,not reproduced",
                        "blowfly,literal,not reproduced,blowfly,parameter_error,kr-abc,k-abc,0.5,0.5,0.5,90,3,3,not reproduced",
                        "mixture,best,reproduced,mixture,phi_error,kr-abc,k-abc,2,2,2,90,3,2,reproduced",
                        "pedestrian,literal,reproduced,pedestrian,count_error,kr-abc,k-abc,2,2,2,90,4,4,reproduced",
                        "escape,best,undecided,gaussian,parameter_error,kr-abc,the bar of 50,,,,0,0,0,undecided")
                .anyMatch(line -> line.startsWith("blowfly,best,tie,blowfly,parameter_error,kr-abc,k-abc,1,0.9"));
    }

    @Test
    void theHeadlineIsThePapersReadingWithItsGapAndTheOthersSayWhetherItIsRobust() {
        VerdictsReport report = report((experiment, method, trial) -> trial == TRIALS ? MadeUp.MISSING : 1);
        assertThat(report.text().replaceAll("\\s+", " "))
                .containsSubsequence(
                        "Not reproduced KR-ABC is best on the blowfly",
                        "Under 'paper', K-ABC's error is lower than KR-ABC's, 0.50 against 1.0: a factor of 2.0.",
                        "not robust: reproduced under 'tuned' (a factor of 2.0); tie under 'best' (a gap of ")
                .containsSubsequence("Reproduced KR-ABC is best on the pedestrians", "The other readings agree.")
                .contains("Undecided KR-ABC is best on the mixture", "This run is incomplete");
    }

    @Test
    void thePageOpensWithTheClaimsThenTheFigureThenThePapersNumbers() {
        report((experiment, method, trial) -> trial == 1 ? 900 : 1).write(folder);
        assertThat(folder.resolve("index.html"))
                .content()
                .containsSubsequence(
                        "<td class=\"text\">Not reproduced",
                        "<svg",
                        "beside ours</h2>",
                        "0.47",
                        "11.0 (median 1.00)",
                        "Table 2. blowfly",
                        "43.85 (37.24)",
                        "Table 3. mixture",
                        "Table 4. pedestrian",
                        "Table 5. blowfly",
                        "Table 6")
                .contains("bo (blowfly: error, 4.0 for 0.70)");
    }

    @Tag("ci")
    @Test
    void thePublishedVerdictsAreRebuiltByteForByteAndAreOfTheirCommitsSeed() {
        Path published = Path.of(System.getProperty("krabc.root"), "reports", "verdicts");
        assumeTrue(VerdictsFolder.isIn(published), "this checkout has no published verdicts");
        VerdictsReport.read(published).write(folder);
        for (String name : List.of("verdicts.csv", "tables.md", "tables.tex")) {
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(published.resolve(name));
        }
        assertThat(folder.resolve("tables.md"))
                .content()
                .contains("the first seven hexadecimal digits of the commit")
                .doesNotContain("-dirty", "incomplete");
    }
}
