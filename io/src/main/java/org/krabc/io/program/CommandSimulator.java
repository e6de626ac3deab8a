package org.krabc.io.program;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.Text;
import org.krabc.io.program.protocol.Mismatch;
import org.krabc.io.program.protocol.Reading;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.TextAnswer;
import org.krabc.simulation.Call;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/** A program that starts once for each simulation, with the values in its arguments or files, and gives a table. */
public record CommandSimulator(Program program, CallContract contract, Workspace workspace)
        implements ExternalSimulator {
    private static final String INPUTS = "inputs";

    private record Launch(List<String> arguments, Path folder, Map<String, String> values) {}

    private record Answer(Launch launch, byte[] output, Reading reading) {}

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return call(theta, random).reading().data();
    }

    @Override
    public Exchange show(Theta theta, Inputs inputs, UniformRandomProvider random) {
        Answer answer = call(theta, random);
        String files = workspace.templates().stream()
                .map(file -> "\n" + file.path() + ":\n"
                        + Placeholders.fill(file.text(), answer.launch().values())
                                .strip())
                .collect(Collectors.joining());
        return new Exchange(
                ChildProcess.printable(Program.quote(answer.launch().arguments()) + files),
                ChildProcess.printable(Text.of(answer.output())),
                answer.reading().account().get(),
                answer.reading().data());
    }

    /** Any folder that the call needs is made again, and left for the user. */
    @Override
    public Optional<String> repeat(Call call) {
        try (CallFolder own = ownFolder()) {
            Launch launch = prepare(call.theta(), CallContract.seed(Seeds.generator(call.seed())), own);
            if (own != null) {
                own.keep();
            }
            String enter =
                    movesOut() ? Program.quote(List.of("cd", launch.folder().toString())) + " && " : "";
            return Optional.of(enter + Program.quote(launch.arguments()));
        } catch (CallFailure neverStarted) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {}

    private Answer call(Theta theta, UniformRandomProvider random) {
        int seed = CallContract.seed(random);
        return CallFailure.againIfStopped(() -> call(theta, seed));
    }

    private Answer call(Theta theta, int seed) {
        try (CallFolder own = ownFolder()) {
            Launch launch = prepare(theta, seed, own);
            try (ChildProcess child = new ChildProcess(program, launch.arguments(), launch.folder(), Map.of())) {
                try {
                    byte[] printed = outputOf(child);
                    byte[] output = own == null || printsItsAnswer()
                            ? printed
                            : own.output(launch.values(), contract.mostOutputBytes());
                    return new Answer(launch, output, read(output));
                } catch (CallFailure failure) {
                    CallFailure told =
                            child.failure(CallFailedException.kindOf(failure), String.valueOf(failure.getMessage()));
                    throw own != null && movesOut() && own.keepAfterFailure() ? told.keptAt(own.path()) : told;
                }
            }
        }
    }

    private Reading read(byte[] output) {
        if (output.length == 0 && !contract.target().rowsVary()) {
            throw new CallFailure("it exited with status 0, but "
                    + (printsItsAnswer() ? "gave no output" : "left " + workspace.output() + " empty"));
        }
        try {
            return TextAnswer.read(output, contract.target());
        } catch (Mismatch mismatch) {
            throw new CallFailure(ChildProcess.printable(String.valueOf(mismatch.getMessage()))
                    + (printsItsAnswer() ? "; it printed " : "; it wrote ")
                    + ChildProcess.excerpt(output));
        }
    }

    private boolean movesOut() {
        return !workspace.equals(Workspace.NONE);
    }

    private boolean printsItsAnswer() {
        return workspace.output().isEmpty();
    }

    private boolean readsInputs() {
        return !contract.target().inputs().isEmpty()
                && Stream.concat(
                                program.arguments().stream(),
                                workspace.templates().stream().map(Workspace.Template::text))
                        .anyMatch(text -> text.contains("{" + INPUTS + "}"));
    }

    private @Nullable CallFolder ownFolder() {
        return movesOut() || readsInputs() ? new CallFolder(workspace) : null;
    }

    private Launch prepare(Theta theta, int seed, @Nullable CallFolder own) {
        Map<String, String> values = contract.format().placeholders(theta, seed, contract.rows());
        Path home = program.folder().local();
        if (own != null) {
            if (readsInputs()) {
                own.write(own.inputs(), RequestFormat.csv(contract.target().inputs()), StandardCharsets.UTF_8);
                values.put(INPUTS, own.inputs().toString());
            }
            own.furnish(home, values);
        }
        Path folder = own != null && movesOut() ? own.path() : home;
        // A script that was not copied is run from where it is.
        List<String> arguments = program.arguments().stream()
                .map(word -> movesOut() && program.scripts().contains(word) && !Files.exists(folder.resolve(word))
                        ? home.resolve(word).toAbsolutePath().toString()
                        : Placeholders.fill(word, values))
                .toList();
        return new Launch(arguments, folder, values);
    }

    private byte[] outputOf(ChildProcess child) {
        child.closeInput();
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Future<Boolean> reader = Background.start(() -> copy(child, output));
        if (!child.exitsWithin(program.timeout())) {
            throw new CallFailure(FailureKind.TIMEOUT, CallFailure.timedOut(program.timeout()));
        }
        // Whatever it left running holds the output open.
        child.close();
        try {
            if (!Background.await(reader, ChildProcess.LAST_WORDS.multipliedBy(5))) {
                throw new CallFailure("it printed more than " + (contract.mostOutputBytes() >> 20) + " MB");
            }
        } catch (TimeoutException heldOpen) {
            reader.cancel(true);
        }
        if (child.status() != 0) {
            String printed = output.size() == 0 ? "" : "; it printed " + ChildProcess.excerpt(output.toByteArray());
            throw new CallFailure(FailureKind.ERROR, child.describeExit() + printed);
        }
        return output.toByteArray();
    }

    /** False if there is too much. Where the answer is in a file, this is only a log, and may be of any length. */
    private boolean copy(ChildProcess child, ByteArrayOutputStream output) throws IOException {
        byte[] buffer = new byte[8192];
        try (InputStream in = child.output()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (output.size() + count > contract.mostOutputBytes()) {
                    child.close();
                    return false;
                }
                if (printsItsAnswer() || output.size() < buffer.length) {
                    output.write(buffer, 0, count);
                }
            }
        }
        return true;
    }
}
