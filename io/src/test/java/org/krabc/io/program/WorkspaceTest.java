package org.krabc.io.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class WorkspaceTest {
    private static final ParameterSpace SPACE =
            ParameterSpace.of(Parameter.of("rate", Prior.uniform(0, 9))).withFixed("n", 7);
    private static final String TEXT = "{rate} $(x), \"y\"";
    private static final Data OBSERVED = Data.series(0, 0).withInputs(Inputs.NONE.with("note", List.of(TEXT, "b")));
    private static final Workspace FILES = new Workspace(
            List.of(new Workspace.Template("in/run.in", "{rate}\n{n}\n", "UTF-8")),
            List.of("forcing/"),
            "out/flow.csv");

    @TempDir
    Path home;

    /** Each call notes its folder here. */
    private Path log;

    @BeforeEach
    void furnish() throws IOException {
        log = Files.createFile(home.resolve("folders"));
        Files.writeString(Files.createDirectory(home.resolve("forcing")).resolve("rain"), "wet");
    }

    @AfterEach
    void removeWhatWasKept() throws Exception {
        for (Path kept : folders()) {
            assertThat(kept.getFileName().toString()).startsWith("krabc-call-");
            new ProcessBuilder("rm", "-rf", kept.toString()).start().waitFor();
        }
    }

    private List<Path> folders() throws IOException {
        return Files.readAllLines(log).stream().map(Path::of).toList();
    }

    private CommandSimulator command(String script, Workspace workspace) {
        List<String> arguments = List.of("sh", "-c", "dirname \"$1\" >> \"$0\"; " + script, log.toString(), "{inputs}");
        Program program = new Program(arguments, List.of(), () -> home, Duration.ofSeconds(60));
        return new CommandSimulator(
                program,
                new CallContract(
                        RequestFormat.of(SPACE, List.of(new RequestFormat.Value("n", List.of("7"), false, false))),
                        Target.of(OBSERVED, List.of("y"))),
                workspace);
    }

    private static Data call(CommandSimulator simulator, double rate) {
        return simulator.simulate(SPACE.theta(rate), Seeds.generator(1));
    }

    @Test
    void callsAtOnceEachHaveTheirOwnFilesAndLeaveNothing() throws IOException {
        CommandSimulator simulator = command(
                "grep -q wet forcing/rain && echo dry > forcing/rain && cat in/run.in >> out/flow.csv; echo 1 2",
                FILES);
        assertThat(IntStream.range(0, 8).parallel().mapToObj(rate -> call(simulator, rate)))
                .isEqualTo(IntStream.range(0, 8)
                        .mapToObj(rate -> Data.series(rate, 7))
                        .toList());
        assertThat(home.resolve("forcing/rain")).hasContent("wet");
        assertThat(folders()).hasSize(8).doesNotHaveDuplicates().noneMatch(Files::exists);
    }

    @Test
    void theOutputMayBeNamedAfterAValue() {
        Workspace named = new Workspace(List.of(), List.of(), "out-{n}.txt");
        assertThat(call(command("echo 4 5 > out-7.txt", named), 3)).isEqualTo(Data.series(4, 5));
    }

    @Test
    void theFolderOfAFailedCallIsKeptAndNamed() throws IOException {
        assertThatThrownBy(() -> call(command("true", FILES), 3))
                .hasMessageContainingAll("krabc-call-", "did not write out/flow.csv");
        assertThat(folders().get(0).resolve("in/run.in")).hasContent("3.0\n7\n");
    }

    @Test
    void anOldOutputIsNotReadAndNorIsOneOutsideTheFolder() throws IOException {
        Files.writeString(home.resolve("forcing/old.csv"), "1\n2\n");
        Workspace stale = new Workspace(List.of(), List.of("forcing"), "forcing/old.csv");
        assertThatThrownBy(() -> call(command("true", stale), 3)).hasMessageContaining("did not write");
        assertThatThrownBy(() -> call(command("ln -s \"$0\" out/flow.csv", FILES), 3))
                .hasMessageContaining("leads out of the call's folder");
    }

    @Test
    void textFromTheDataStaysTextAndTheCallCanBeRepeated() throws Exception {
        CommandSimulator simulator = command("cp \"$1\" seen; echo 1 2", Workspace.NONE);
        String table = "note\n\"{rate} $(x), \"\"y\"\"\"\nb\n";
        call(simulator, 3);
        assertThat(home.resolve("seen")).hasContent(table);
        assertThat(folders()).noneMatch(Files::exists);
        Files.delete(home.resolve("seen"));
        String line = simulator.repeat(new Call(0, SPACE.theta(3), 1)).orElseThrow();
        new ProcessBuilder("sh", "-c", line).directory(home.toFile()).start().waitFor();
        assertThat(home.resolve("seen")).hasContent(table);
    }
}
