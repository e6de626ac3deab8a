package org.krabc.bench.launcher;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a small checkout, with scripts in place of Maven and Java that show how they were called. */
class LauncherTest {
    private static final String MAVEN = """
            echo built >>"$SANDBOX/builds"
            eval "$DURING_BUILD"
            mkdir -p bench/target
            cat bench/src/main/* >bench/target/krabc-bench-1.jar
            printf %s "$SANDBOX/library.jar" >bench/target/classpath
            touch "$SANDBOX/library.jar"
            """;
    private static final String JAVA = """
            [ "$1" != -fullversion ] || { echo "openjdk full version \\"${VERSION:-17.0.2+8}\\"" >&2; exit; }
            echo "$*" >>"$SANDBOX/starts"
            case $* in *-Xshare:dump*) eval "$DURING_DUMP"; for last; do :; done; echo classes >"${last#*=}"; exit ;; esac
            echo "pid=$$ folder=$PWD"
            for argument; do
              echo "[$argument]"
              case $argument in */lib/\\*) echo "jar=$(cat "${argument%?}"krabc-bench-1.jar)" ;; esac
            done
            """;

    @TempDir
    Path sandbox;

    private Path checkout;
    private Path source;

    @BeforeEach
    void layOutCheckout() throws IOException {
        checkout = sandbox.resolve("my checkout");
        for (String script : List.of("krabc", "bench/src/launcher/build")) {
            Files.createDirectories(checkout.resolve(script).getParent());
            Files.copy(Path.of(System.getProperty("krabc.root"), script), checkout.resolve(script), COPY_ATTRIBUTES);
        }
        for (String file : List.of("pom.xml", "bench/pom.xml", ".mvn/jvm.config")) {
            write(checkout.resolve(file), "");
        }
        source = write(checkout.resolve("bench/src/main/A.java"), "first");
        write(sandbox.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN).toFile().setExecutable(true);
        write(sandbox.resolve("bin/java"), "#!/bin/sh\n" + JAVA).toFile().setExecutable(true);
    }

    @Test
    void becomesJavaInTheCallersFolderThroughLinks() throws Exception {
        Files.createSymbolicLink(sandbox.resolve("near"), Path.of("my checkout/krabc"));
        Path link = Files.createSymbolicLink(sandbox.resolve("bin/krabc"), Path.of("../near"));

        Launch launch = start(link, Map.of(), "fit", "my problem.toml", "", "*");

        assertThat(launch.output())
                .contains("pid=" + launch.pid() + " folder=" + sandbox.toRealPath())
                .contains("[--add-modules=jdk.incubator.vector]", "[-Dkrabc.commit=unknown]")
                .endsWith("[fit]\n[my problem.toml]\n[]\n[*]\n");
    }

    @Test
    void buildsOnlyWhenASourceChangesOrGoes() throws Exception {
        Path extra = write(source.resolveSibling("B.java"), " and more");
        assertThat(run(Map.of()).output()).contains("jar=first and more\n");
        assertThat(run(Map.of()).errors()).isEmpty();
        Files.delete(extra);
        assertThat(run(Map.of()).output()).contains("jar=first\n");
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void noticesAnEditMadeDuringTheBuild() throws Exception {
        assertThat(run(Map.of("DURING_BUILD", "printf later >'" + source + "'")).output())
                .contains("jar=first");
        assertThat(run(Map.of()).output()).contains("jar=later");
    }

    @Test
    void twoAtOnceShareOneBuild() throws Exception {
        Launch first = run(Map.of("DURING_BUILD", "sleep 1"));
        Launch second = run(Map.of("DURING_BUILD", "sleep 1"));
        assertThat(List.of(first.output(), second.output())).allMatch(output -> output.contains("jar=first"));
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void recoversFromAKilledBuild() throws Exception {
        assertThat(run(Map.of("DURING_BUILD", "kill -9 $PPID; exit")).status()).isNotZero();
        assertThat(run(Map.of()).output()).contains("jar=first");
    }

    @Test
    void buildsAgainWhenALibraryHasGone() throws Exception {
        assertThat(run(Map.of()).status()).isZero();
        Files.delete(sandbox.resolve("library.jar"));
        assertThat(run(Map.of()).status()).isZero();
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void aFailedBuildNamesTheRealSourceAndRunsNothing() throws Exception {
        Launch launch = run(Map.of("DURING_BUILD", "echo \"$PWD/bench/src/main/A.java: no\"; exit 1"));
        assertThat(launch.status()).isEqualTo(1);
        assertThat(launch.errors()).contains(source.toRealPath() + ": no", "the build failed");
        assertThat(launch.output()).isEmpty();
    }

    @Test
    void saysWhichJavaIsNeeded() throws Exception {
        assertThat(run(Map.of("VERSION", "1.8.0_292-b10")).errors()).contains("is Java 8", "Java 17 or later");
        assertThat(run(Map.of("JAVA_HOME", "/nowhere")).errors()).contains("cannot run /nowhere/bin/java");
    }

    @Test
    void theUsersCollectorReplacesOurs() throws Exception {
        assertThat(run(Map.of("KRABC_JAVA_OPTS", "-Xmx1g -XX:+UseZGC")).output())
                .contains("[-Xmx1g]\n[-XX:+UseZGC]")
                .doesNotContain("ParallelGC");
    }

    @Test
    void archivesTheClassesOnceForEachJavaAndBuild() throws Exception {
        assertThat(run(Map.of()).output()).contains("-XX:SharedArchiveFile=");
        assertThat(run(Map.of()).output()).contains("-XX:SharedArchiveFile=");
        assertThat(starts("-Xshare:dump")).isEqualTo(1);
        run(Map.of("VERSION", "25+36")).status();
        write(source, "second");
        run(Map.of()).status();
        assertThat(starts("-Xshare:dump")).isEqualTo(3);
    }

    @Test
    void aStartDuringTheArchivingGoesWithout() throws Exception {
        String second = "'" + checkout.resolve("krabc") + "' compare >\"$SANDBOX/second\"";
        assertThat(run(Map.of("DURING_DUMP", "unset DURING_DUMP; " + second)).output())
                .contains("SharedArchiveFile");
        assertThat(Files.readString(sandbox.resolve("second")))
                .contains("[compare]")
                .doesNotContain("SharedArchiveFile");
    }

    @Test
    void aJavaThatCannotArchiveIsAskedOnceButAKilledOneAgain() throws Exception {
        for (String failure : List.of("kill $$", "exit 1", "")) {
            assertThat(run(Map.of("DURING_DUMP", failure)).output())
                    .contains("[compare]")
                    .doesNotContain("SharedArchiveFile");
        }
        assertThat(starts("-Xshare:dump")).isEqualTo(2);
    }

    @Test
    void runsWithoutACache() throws Exception {
        for (String cache : List.of("off", source + "/not a folder")) {
            assertThat(run(Map.of("KRABC_CACHE", cache)).output())
                    .contains("[compare]")
                    .doesNotContain("SharedArchiveFile");
        }
    }

    @Test
    void asksJavaForTheVersionOnceForEachBuild() throws Exception {
        for (String text : List.of("first", "first", "second")) {
            write(source, text);
            assertThat(start(checkout.resolve("krabc"), Map.of(), "--version").output())
                    .contains("jar=" + text);
        }
        assertThat(starts("--version")).isEqualTo(2);
    }

    private long starts(String argument) throws IOException {
        return Files.readAllLines(sandbox.resolve("starts")).stream()
                .filter(line -> line.contains(argument))
                .count();
    }

    private Launch run(Map<String, String> environment) throws IOException {
        return start(checkout.resolve("krabc"), environment, "compare");
    }

    private Launch start(Path launcher, Map<String, String> environment, String... arguments) throws IOException {
        ProcessBuilder builder = Launch.command(launcher, sandbox, arguments);
        builder.environment().keySet().removeIf(name -> name.contains("JAVA") || name.contains("KRABC"));
        builder.environment().put("PATH", sandbox.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("SANDBOX", sandbox.toString());
        builder.environment().putAll(environment);
        return new Launch(builder);
    }

    private int builds() throws IOException {
        return Files.readAllLines(sandbox.resolve("builds")).size();
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
