package org.krabc.io.program;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;

/** A running program. Its standard error is always read, and the end of it kept. Closing ends its whole tree. */
final class ChildProcess implements AutoCloseable {
    /** How long the streams of an ended process get to run dry. */
    static final Duration LAST_WORDS = Duration.ofSeconds(2);

    private static final int KEPT_ERROR_BYTES = 1500;
    private static final int SIGNALLED = 128;
    /** The signals HUP, INT and TERM. */
    private static final Set<Integer> REQUESTS_TO_STOP = Set.of(1, 2, 15);

    private static final long CTRL_C_MILLIS = 200;

    private final Process process;
    private final byte[] errorRing = new byte[KEPT_ERROR_BYTES];
    private final Future<?> errorReader;
    private long errorBytes;

    ChildProcess(Program program, List<String> arguments, Path folder, Map<String, String> defaults) {
        Path home = program.folder().local();
        for (String script : program.scripts()) {
            if (!Files.exists(home.resolve(script))) {
                throw new SimulationException(
                        "the simulator cannot be started: there is no " + home.resolve(script) + " on this machine");
            }
        }
        String name = arguments.get(0);
        List<String> command = new ArrayList<>(arguments);
        command.set(
                0,
                Program.locate(name, folder)
                        .orElseThrow(() ->
                                new SimulationException("the simulator cannot be started: there is no executable '"
                                        + name + "' on the PATH or in " + folder))
                        .toString());
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        defaults.forEach(builder.environment()::putIfAbsent);
        try {
            process = Reaper.start(builder);
        } catch (IOException e) {
            throw new SimulationException("the simulator cannot be started: " + e.getMessage());
        }
        errorReader = Background.start(this::readErrors);
    }

    InputStream output() {
        return process.getInputStream();
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    /** Whether the program's input was still open. */
    boolean closeInput() {
        try {
            input().close();
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    boolean exitsWithin(Duration limit) {
        try {
            return process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Background.interrupted();
        }
    }

    /** Of those of its processes that are alive. */
    double cpuSeconds() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .flatMap(each -> each.info().totalCpuDuration().stream())
                .mapToDouble(time -> time.toMillis() / 1000.0)
                .sum();
    }

    int status() {
        return process.exitValue();
    }

    String describeExit() {
        int signal = status() - SIGNALLED;
        return "it exited with status " + status() + (signal > 0 && signal < 32 ? " (signal " + signal + ")" : "");
    }

    /** Ends the program, and gives the failure with the program's own account of it. */
    CallFailure failure(FailureKind kind, String reason) {
        boolean stopped = !process.isAlive() && REQUESTS_TO_STOP.contains(status() - SIGNALLED);
        close();
        try {
            if (Reaper.sharesSignals()) {
                // The program may have died of a Ctrl-C that this JVM has yet to hear of.
                Thread.sleep(CTRL_C_MILLIS);
            }
            Background.await(errorReader, LAST_WORDS);
        } catch (InterruptedException e) {
            throw Background.interrupted();
        } catch (TimeoutException heldOpen) {
            errorReader.cancel(true);
        }
        Reaper.requireRunning();
        String errors = errors();
        return new CallFailure(kind, errors.isEmpty() ? reason : reason + "\n" + errors, stopped);
    }

    /** So that a later failure does not quote what earlier calls wrote. */
    synchronized void forgetErrors() {
        errorBytes = 0;
    }

    @Override
    public void close() {
        Reaper.end(process);
    }

    private boolean readErrors() {
        byte[] buffer = new byte[8192];
        try (InputStream errors = process.getErrorStream()) {
            for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
                keep(buffer, count);
            }
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    private synchronized void keep(byte[] bytes, int count) {
        for (int i = Math.max(0, count - KEPT_ERROR_BYTES); i < count; i++) {
            errorRing[(int) ((errorBytes + i) % KEPT_ERROR_BYTES)] = bytes[i];
        }
        errorBytes += count;
    }

    private synchronized String errors() {
        byte[] kept = new byte[(int) Math.min(errorBytes, KEPT_ERROR_BYTES)];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = errorRing[(int) ((errorBytes - kept.length + i) % KEPT_ERROR_BYTES)];
        }
        return (errorBytes > kept.length ? "..." : "") + printable(new String(kept, StandardCharsets.UTF_8));
    }

    /** Without colour codes and other control characters, which would act on the user's terminal. */
    static String printable(String text) {
        return text.replaceAll("\\e\\[[\\d;]*[A-Za-z]|[\\p{Cc}&&[^\n\t]]", "").strip();
    }

    /** The start of what a program printed, for a message. */
    static String excerpt(byte[] output) {
        int shown = Math.min(output.length, 200);
        return "'"
                + printable(new String(output, 0, shown, StandardCharsets.UTF_8))
                        .replace("\n", "\\n") + (shown < output.length ? "...'" : "'");
    }
}
