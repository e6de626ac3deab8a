package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.tune.Tuning;

/** Runs compare, tune, report and list as a user does. In a command, {@code @} stands for the test's folder. */
class CommandsTest {
    private static final String COMPARE =
            "compare autocorrection --quick --methods smc-abc-mean,smc-abc-map,mle --seed 5 --trials ";

    @TempDir
    Path folder;

    private record Ended(int status, String out, String err) {
        Ended with(int expected, String... words) {
            assertThat(status).as(err).isEqualTo(expected);
            assertThat(err).doesNotContain("\tat ", "Exception");
            Arrays.stream(words).forEach(word -> assertThat(err).contains(word));
            return this;
        }
    }

    @Tag("ci")
    @Test
    void aKilledRunHoldsItsFolderUntilThenAndContinuesToTheSameNumbers() throws Exception {
        String command = COMPARE + "200 --out @/killed";
        Path log = folder.resolve("killed/trials.jsonl");
        Process process = start("", command + " --threads 1");
        try {
            for (int wait = 0; wait < 12_000 && log.toFile().length() < 2000 && process.isAlive(); wait++) {
                Thread.sleep(5);
            }
            // Frozen, so that it cannot finish before the second run has been turned away.
            assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid())
                            .start()
                            .waitFor())
                    .isZero();
            krabc(command).with(2, "another run is writing");
            assertThat(krabc("report @/killed").with(0).out()).contains("incomplete");
        } finally {
            process.destroyForcibly().waitFor();
        }
        Files.writeString(log, "{\"experiment\":\"autoc", StandardOpenOption.APPEND);
        krabc(command + " --threads 3").with(0, "of 600 trials are already in");
        krabc(COMPARE + "200 --out @/whole --threads 1").with(0);
        assertThat(numbers("killed")).hasSize(600).isEqualTo(numbers("whole"));
    }

    @Test
    void aDiskThatFillsInMidLineFailsTheRunAndLosesNothing() throws Exception {
        String command = COMPARE + "20 --out @/full";
        finish(start("ulimit -f 16;", command)).with(1, "cannot write", "trials.jsonl", "run the same command again");
        assertThat(numbers("full")).hasSizeBetween(1, 59);
        krabc(command).with(0);
        krabc(COMPARE + "20 --out @/whole").with(0);
        assertThat(numbers("full")).hasSize(60).isEqualTo(numbers("whole"));
    }

    @Test
    void aRowLostFromASharedRunIsTheOnlyOneAdded() throws IOException {
        krabc(COMPARE + "2 --out @/a").with(0);
        List<String> before = numbers("a");
        Path log = folder.resolve("a/trials.jsonl");
        Files.write(
                log,
                Files.readAllLines(log).stream()
                        .filter(line -> !line.contains("smc-abc-mean"))
                        .toList());
        krabc(COMPARE + "2 --out @/a").with(0);
        assertThat(numbers("a")).isEqualTo(before);
        Files.write(log, Files.readAllLines(log).subList(0, 1), StandardOpenOption.APPEND);
        krabc("report @/a").with(2, "trials.jsonl", "is there twice");
    }

    @Test
    void aRunWithMoreThanTheDefaultMethodsContinuesWithoutNamingThem() throws IOException {
        String command = "compare autocorrection --quick --trials 1 --out @/a";
        String former = Stream.concat(Methods.all().stream().map(Method::name), Stream.of(Methods.AUTO_GIVEN))
                .collect(Collectors.joining(","));
        krabc(command + " --methods " + former).with(0);
        List<String> before = numbers("a");
        Path log = folder.resolve("a/trials.jsonl");
        Files.write(
                log,
                Files.readAllLines(log).stream()
                        .filter(line -> !line.contains(Methods.AUTO_GIVEN))
                        .toList());
        krabc(command).with(0, "already in");
        assertThat(numbers("a")).isEqualTo(before);
    }

    @Test
    void aRunOfFormatOneContinuesWithTheSettingsThatItsBuildShipped() throws IOException {
        Files.writeString(folder.resolve("former.json"), """
                {"format": 1, "choices": [{"experiment": "autocorrection", "method": "smc-abc-mean", "tried": 1,
                 "values": {"alpha": 0.9}, "simulations": 1, "pilots": 1, "seed": 1, "commit": ""}]}""");
        krabc(COMPARE + "2 --out @/a --tuned @/former.json").with(0);
        List<String> whole = numbers("a");
        krabc(COMPARE + "2 --out @/a").with(2, "alpha was 0.9");

        Path run = folder.resolve("a/run.json");
        Files.writeString(
                run,
                Files.readString(run)
                        .replace("\"format\": 3", "\"format\": 1")
                        .replaceFirst(",\\s+\"reading\": \"tuned\"", "")
                        .replaceFirst("\"commit\": \"[^\"]+", "\"commit\": \"older"));
        Files.delete(folder.resolve("a/trials.jsonl"));
        krabc(COMPARE + "2 --out @/a").with(0, "from another build");
        assertThat(numbers("a")).isEqualTo(whole);
    }

    @Test
    void otherSettingsAndOtherPeoplesFilesAreRefusedUntouched() throws IOException {
        krabc(COMPARE + "2 --out @/a").with(0);
        String log = Files.readString(folder.resolve("a/trials.jsonl"));
        krabc(COMPARE.replace("5", "6") + "2 --out @/a").with(2, "seed was 5 and is now 6");

        krabc(COMPARE + "2 --out @/a --features auto").with(2, "automatic_features was false");
        krabc("compare autocorrection --quick --seed 5 --methods mle,smc-abc-map,smc-abc-mean,mle --out @/a")
                .with(0);
        assertThat(folder.resolve("a/trials.jsonl")).hasContent(log);
        Files.writeString(folder.resolve("index.html"), "mine");
        krabc(COMPARE + "2 --out @").with(2, "index.html", "would be lost");
        assertThat(folder.resolve("index.html")).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    compare blowfy --out @/a                            | did you mean 'blowfly'?
                    compare stable-65 --out @/a                         | stable-2 to stable-64
                    compare --set kr-abc.delt=1 --out @/a               | did you mean 'delta'?
                    compare --set kr-abc.delta=-1 --out @/a             | delta is -1.0
                    compare --set bo.batch=50 --out @/a                 | no setting 'batch'
                    compare --methods bo --set msm.moments=2 --out @/a  | not among the methods
                    compare --budget 1,2,3 --trials 9000 --out @/a      | this sweep has
                    compare --beside @/x --methods bo --out @/a         | is not a folder
                    compare --methods krabc --out @/a                   | did you mean 'kr-abc'?
                    compare --methods , --out @/a                       | there is no method ''
                    compare --methods auto-no-herding --out @/a         | no longer herds
                    compare --methods auto-no-check --out @/a           | auto-no-check is gone
                    compare --trials 0 --out @/a                        | --trials is 0
                    compare --seed x --out @/a                          | --seed
                    compare --features some --out @/a                   | 'experiment' or 'auto'
                    compare blowfly --methods mle --out @/a             | mle does not apply to blowfly
                    compare blowfly --map x --out @/a                   | belong to the pedestrian experiment
                    compare pedestrian --map @/x --places @/y --out @/a | no such file
                    compare --tuned @/x --out @/a                       | no such file
                    compare --reading worst --out @/a                   | --reading
                    compare --reading best --features auto --out @/a    | --reading has no effect
                    verdicts --seed x --out @/a                         | --seed
                    compare --trails 3                                  | --trials
                    tune --methods prior --out @/a                      | nothing to tune
                    tune --pilots 0 --out @/a                           | --pilots is 0
                    report @                                            | has no run.json
                    compar                                              | krabc compare
                    """)
    void badInputIsNamedBeforeAnythingIsWritten(String command, String words) {
        assertThat(krabc(command).with(2, words).out()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void tuningContinuesToTheSameChoiceAndCompareRecordsIt() throws IOException {
        String tune = "tune autocorrection --methods smc-abc-map --pilots 2 --seed 5 --out @/t";
        assertThat(krabc(tune + " --threads 2").with(0).out()).contains("smc-abc-mean", "alpha = ");
        Path file = folder.resolve("t/tuned.json");
        Tuning.Choice choice =
                Tuning.read(file).find("autocorrection", "smc-abc-mean").orElseThrow();
        Path fits = folder.resolve("t/fits.jsonl");
        int made = Files.readAllLines(fits).size();
        assertThat(Files.readAllLines(fits))
                .filteredOn(line -> !line.contains("\"pilot\":-"))
                .hasSize(2 * choice.tried());
        Files.write(fits, Arrays.copyOf(Files.readAllBytes(fits), 400));
        Files.delete(file);
        krabc(tune + " --threads 1").with(0);
        assertThat(Tuning.read(file).choices()).contains(choice);
        Files.writeString(fits, Files.readString(fits).replaceAll("\"build\":\"\\w+", "\"build\":\"older"));
        krabc(tune).with(0, "from another build");
        assertThat(Files.readAllLines(fits)).hasSize(2 * made);
        krabc(tune.replace("pilots 2", "pilots 3")).with(2, "pilots was 2 and is now 3");

        krabc(COMPARE + "1 --tuned @/t/tuned.json --out @/a").with(0);
        assertThat(Results.read(folder.resolve("a")).run().experiments().get(0).tuned())
                .containsExactly(choice);
        assertThat(folder.resolve("a/tables.md")).content().contains("Tuning spent " + choice.simulations());
        Files.writeString(file, Files.readString(file).replaceAll("\"alpha\": [\\d.]+", "\"alpha\": 0.123"));
        assertThat(Tuning.read(file)
                        .find("autocorrection", "smc-abc-mean")
                        .orElseThrow()
                        .finding())
                .isEqualTo("given by hand");
        krabc(COMPARE + "1 --tuned @/t/tuned.json --out @/a").with(2, "autocorrection.tuned smc-abc-mean.alpha was");
    }

    @Test
    void settingsThatSawTheTruthSaySoAndEachRowHasItsOwn() {
        String tune = "tune autocorrection --methods smc-abc-map --pilots 1 --seed 5 --out @/t";
        assertThat(krabc(tune + " --reading best").with(0).out())
                .containsPattern("smc-abc-map .*(gains on|as under tuned)");
        krabc(tune).with(2, "reading was \"best\"");
        String compare = COMPARE + "1 --tuned @/t/tuned.json --out @/a";
        krabc(compare + " --reading tuned").with(2, "chosen by their true error");
        assertThat(krabc(compare).with(0).out()).contains("This is the reading 'best'");
        assertThat(Results.read(folder.resolve("a")).run().experiments().get(0).tuned())
                .extracting(Tuning.Choice::method)
                .contains("smc-abc-map");
    }

    @Tag("ci")
    @Test
    void thePapersFiguresAreWrittenAndAJavaWithoutFontsStillReports() throws Exception {
        String out = krabc("compare autocorrection stable-2 stable-3 pedestrian --quick --trials 1 --seed 5"
                        + " --methods kr-abc,prior,noisy-abc-mle --out @/a")
                .with(0)
                .out();
        assertThat(out).contains("pedestrian count", "a quick run").doesNotContain("failed", "61.58");
        assertThat(folder.resolve("a/tables.md")).content().contains("d = 3", "Does not apply: noisy-abc-mle");
        assertThat(folder.resolve("a/figures").toFile().list())
                .contains("autocorrection-iteration-4.svg", "stable-cpu-by-dimension.svg", "pedestrian-map.svg")
                .contains("pedestrian-progress.svg", "stable-2-mse.svg");
        Run run = Results.read(folder.resolve("a")).run();
        assertThat(run.experiment("pedestrian").orElseThrow().scenes().get(0).walkers())
                .isNotEmpty();
        String tables = Files.readString(folder.resolve("a/tables.md"));
        assertThat(tables).contains("| truth | 100 | 100 | 100 | 100 | 100 | 0 |", "| 95 | 132 | 102 |");

        Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        finish(start("export FONTCONFIG_FILE=\"$PWD/fonts.conf\";", "report @/a"))
                .with(0);
        assertThat(folder.resolve("a/tables.md")).hasContent(tables);
    }

    @Test
    void helpListAndVersionGoToStandardOutput() {
        Map.of("--help", "Examples:", "tune -h", "--pilots", "--version", "krabc ", "list", "kr-abc-auto")
                .forEach((command, word) ->
                        assertThat(krabc(command).with(0).out()).contains(word));
        krabc("").with(2, "Usage:");
    }

    /** The lines of a run without their CPU times, in a fixed order. */
    private List<String> numbers(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name).resolve("trials.jsonl")).stream()
                .map(line -> line.replaceFirst("\"cpu_seconds\":[^,]*", ""))
                .sorted()
                .toList();
    }

    private Stream<String> words(String command) {
        return Arrays.stream(command.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("@", folder.toString()));
    }

    private Ended krabc(String command) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Krabc.run(words(command).toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
        return new Ended(status, out.toString(), err.toString());
    }

    /** Runs a command in a JVM of its own, after some lines of shell. */
    private Process start(String shell, String command) throws IOException {
        List<String> line = new ArrayList<>(List.of("sh", "-c", shell + " exec \"$@\"", "sh"));
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.addAll(List.of("-XX:-UsePerfData", "-XX:TieredStopAtLevel=1", "--add-modules=jdk.incubator.vector"));
        line.addAll(List.of("-Duser.home=" + folder, "-cp", System.getProperty("java.class.path")));
        line.add(Krabc.class.getName());
        words(command).forEach(line::add);
        return new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    private Ended finish(Process process) throws IOException, InterruptedException {
        return new Ended(process.waitFor(), "", Files.readString(folder.resolve("stderr")));
    }
}
