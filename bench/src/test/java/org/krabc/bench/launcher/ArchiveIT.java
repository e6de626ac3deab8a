package org.krabc.bench.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked as a user would, and run from another folder under the C locale. */
class ArchiveIT {
    @TempDir
    static Path temp;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path folder = Files.createDirectory(temp.resolve("my tools"));
        Launch tar = new Launch(
                Launch.command(Path.of("tar"), temp, "xzf", System.getProperty("krabc.archive"), "-C", "my tools"));
        assertThat(tar.status()).as(tar.errors()).isZero();
        home = Objects.requireNonNull(folder.toFile().listFiles())[0].toPath();
    }

    /** A library that was wrongly left out shows only when its command runs. */
    @Test
    void everyCommandRuns() throws Exception {
        String script = """
                "$KRABC" calibrate --models gamma --rows 3 --repeats 1 --budget 40
                export KRABC_JAVA_OPTS=-XX:TieredStopAtLevel=1
                "$KRABC" list
                "$KRABC" compare mixture --quick --trials 1 --methods kr-abc,bo --out compared
                "$KRABC" verdicts autocorrection --quick --out judged
                "$KRABC" report compared
                "$KRABC" tune blowfly --methods regression-abc --pilots 1 --out tuned
                "$KRABC" testbed --repeats 1 --budget 10
                "$KRABC" microbench gram -p n=24 -f 0 -wi 0 -i 1 -r 1ms
                "$KRABC" check "${KRABC%/*}/examples/command/problem.toml" >checked
                "$KRABC" fit "${KRABC%/*}/examples/command/problem.toml" --data sample.xlsx --budget 100 --out fitted
                "$KRABC" predict "${KRABC%/*}/examples/command/problem.toml" fitted --data sample.xlsx --draws 40 --out predicted
                "$KRABC" ask "${KRABC%/*}/examples/queue/problem.toml" --out queued >calls.csv
                sed 1d calls.csv | awk -f "${KRABC%/*}/examples/queue/waits.awk" >answers.csv
                "$KRABC" tell queued answers.csv
                """;
        try (OutputStream file = Files.newOutputStream(temp.resolve("sample.xlsx"));
                Workbook book = new Workbook(file, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("sample");
            IntStream.range(0, 20).forEach(row -> sheet.value(row, 0, 3 + Math.sin(row)));
        }
        Launch all = shell(script);

        assertThat(all.status()).as(all.errors()).isZero();
        assertThat(all.errors()).doesNotContain("NoClassDefFound", "failed");
        assertThat(temp.resolve("compared/index.html")).isNotEmptyFile();
        assertThat(temp.resolve("judged/verdicts.csv")).isNotEmptyFile();
        assertThat(shell("\"$KRABC\" --help | sed -n '/^Commands:/,/^$/s/^  \\([a-z][a-z-]*\\) .*/\\1/p'")
                        .output()
                        .lines())
                .isNotEmpty()
                .allMatch(command -> script.contains("\"$KRABC\" " + command));
    }

    @Test
    void aStaleArchiveOfClassesIsPassedOverInSilence() throws Exception {
        Launch fits = shell("""
                fit() { "$KRABC" fit "${KRABC%/*}/examples/worker/problem.toml" --budget 100 --json --out "$1"; }
                fit with-classes
                export KRABC_CACHE=damaged
                mkdir damaged
                for classes in cache/*.classes; do
                  test -s "$classes"
                  head -c 100000 "$classes" >"damaged/${classes#*/}"
                done
                fit without-classes
                """);
        assertThat(fits.output().lines())
                .as(fits.errors())
                .hasSize(2)
                .containsOnly(fits.output().lines().findFirst().orElseThrow());
    }

    /** The shell spells the name, so that the locale of this JVM does not matter. */
    @Test
    void fitsAnExampleInAFolderWithAnyName() throws Exception {
        Launch fit = shell("""
                folder=$(printf 'Gr\\303\\266\\303\\237e')
                cp -R "${KRABC%/*}/examples/worker" "$folder"
                trap 'rm -r "$folder"' EXIT
                "$KRABC" fit "$folder/problem.toml" --budget 200 --json --out "$folder/run"
                """);
        assertThat(fit.status()).as(fit.errors()).isZero();
        assertThat(fit.output()).contains("\"estimate\"", "\"beta\"");
    }

    @Test
    void helpsWithoutAWordFromJava() throws Exception {
        Launch help = shell("\"$KRABC\" --help");
        assertThat(help.output()).contains("Examples:");
        assertThat(help.errors()).doesNotContain("WARNING");
    }

    @Test
    void carriesNoSparkAndSaysWhereToFindIt() throws Exception {
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**/*{spark,scala,hadoop}*");
        Launch compare = shell("\"$KRABC\" compare mixture --quick --spark 'local[2]'");
        assertThat(compare.status()).isEqualTo(2);
        assertThat(compare.errors()).contains("spark-submit");
        assertThat(home.resolve("docs/clusters.md")).isNotEmptyFile();
    }

    @Test
    void carriesTheLicenceOfEveryLibrary() throws Exception {
        String list = Files.readString(home.resolve("licences/README.md"));
        assertThat(home.resolve("lib").toFile().list((folder, name) -> name.matches("(?!krabc-).*\\.jar")))
                .isNotEmpty()
                .allMatch(jar -> list.contains("| " + jar.replace(".jar", " |")));
        assertThat(list).containsPattern("smile-core\\S+ \\| GPL-3.0 ");
        assertThat(home.resolve("licences/GPL-3.0.txt")).content().contains("GNU GENERAL PUBLIC LICENSE");
    }

    @Test
    void rebuildsPublishedTablesFromTheTrialsThatItCarries() throws Exception {
        assertThat(home.resolve("reports/index.html")).isNotEmptyFile();
        Launch report = shell("\"$KRABC\" report \"${KRABC%/*}/reports/peers\" --out rebuilt");
        assertThat(report.status()).as(report.errors()).isZero();
        assertThat(temp.resolve("rebuilt/tables.md")).hasSameBinaryContentAs(home.resolve("reports/peers/tables.md"));
    }

    private static Launch shell(String script) throws Exception {
        ProcessBuilder builder = Launch.command(Path.of("sh"), temp, "-ec", script);
        builder.environment().put("KRABC", home.resolve("krabc").toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("KRABC_CACHE", "cache");
        builder.environment().put("LC_ALL", "C");
        return new Launch(builder);
    }
}
