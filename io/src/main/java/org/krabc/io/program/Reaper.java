package org.krabc.io.program;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Starts processes, and sees that they and all that they start come to an end.
 *
 * <p>Java can find a process's descendants only while their parents live. So where {@code setsid} exists, each process
 * also leads a group of its own, and one small shell process signals groups for us. It ends those that are left when
 * its input closes, which happens even if this JVM is killed.
 */
final class Reaper {
    /** Each line holds a group to end, or a dash, and then the groups that are alive. */
    private static final String WATCHDOG = """
            while read -r ended alive; do
              [ "$ended" = - ] || kill -s KILL -- "-$ended"
              left=$alive
            done
            for group in $left; do kill -s KILL -- "-$group"; done
            """;

    private static final Optional<Path> SETSID = Program.locate("setsid", Path.of(""));
    private static final Set<Process> ALIVE = new LinkedHashSet<>();
    private static final List<Runnable> TIDYING = new ArrayList<>();
    private static volatile boolean exiting;
    private static @Nullable Process watchdog;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Reaper::endAll, "krabc-reaper"));
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }

    private Reaper() {}

    static synchronized Process start(ProcessBuilder builder) throws IOException {
        requireRunning();
        if (SETSID.isPresent()) {
            String setsid = SETSID.get().toString();
            if (watchdog == null || !watchdog.isAlive()) {
                watchdog = new ProcessBuilder(setsid, "/bin/sh", "-c", WATCHDOG, "krabc-watchdog")
                        .redirectOutput(Redirect.DISCARD)
                        .redirectError(Redirect.DISCARD)
                        .start();
            }
            List<String> command = new ArrayList<>(builder.command());
            command.add(0, setsid);
            builder.command(command);
        }
        Process process = builder.start();
        ALIVE.add(process);
        tellWatchdog("-");
        return process;
    }

    static void end(Process process) {
        // Through the handle, because Process.destroy would close the streams before their last words are read.
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.toHandle().destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
        synchronized (Reaper.class) {
            if (ALIVE.remove(process)) {
                tellWatchdog(Long.toString(process.pid()));
            }
        }
    }

    /** Has this done when the JVM exits, once the processes are ended. */
    static synchronized void afterLastProcess(Runnable tidying) {
        TIDYING.add(tidying);
    }

    /** Whether Ctrl-C in a terminal reaches the processes as well as this JVM. */
    static boolean sharesSignals() {
        return SETSID.isEmpty();
    }

    /** A call that the JVM's exit cut short did not fail, and must not be recorded as if it had. */
    static void requireRunning() {
        if (exiting) {
            throw new CancellationException("interrupted");
        }
    }

    private static synchronized void endAll() {
        exiting = true;
        List.copyOf(ALIVE).forEach(Reaper::end);
        TIDYING.forEach(Runnable::run);
    }

    private static void tellWatchdog(String ended) {
        if (watchdog == null) {
            return;
        }
        String line = ALIVE.stream().map(process -> " " + process.pid()).collect(Collectors.joining("", ended, "\n"));
        try {
            watchdog.getOutputStream().write(line.getBytes(StandardCharsets.US_ASCII));
            watchdog.getOutputStream().flush();
        } catch (IOException gone) {
            watchdog = null;
        }
    }
}
