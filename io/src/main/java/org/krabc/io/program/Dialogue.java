package org.krabc.io.program;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;

/** A program that is talked to line by line. Every fault ends it, and is a {@link CallFailedException} with its last words. */
public final class Dialogue implements AutoCloseable {
    private static final int LONGEST_LINE = 256 << 20;

    /** A shell runs it, since only a parent learns the CPU time of a process that has ended. */
    private static final String TIMED = "\"$@\"; status=$?; echo; echo \"$0\"; times; exit $status";

    private static final String ENDED = "krabc-ended";
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.,]+)s");

    private final LineProcess process;
    private final ChildProcess child;

    private final Duration timeout;
    private final Duration idleTimeout;

    /** Starts it. It may be silent for the program's timeout while it computes, and for the other while it does not. */
    public Dialogue(Program program, Duration idleTimeout) {
        process = new LineProcess(
                program,
                Stream.concat(Stream.of("sh", "-c", TIMED, ENDED), program.arguments().stream())
                        .toList());
        child = process.child();
        timeout = program.timeout();
        this.idleTimeout = idleTimeout;
    }

    /** Writes a line, and gives the next that it prints. */
    public String exchange(String line) {
        return await(process.ask(line, LONGEST_LINE, Dialogue::unlessBlank))
                .filter(answer -> !answer.equals(ENDED))
                .orElseThrow(() -> failure(process.describeEnd() + " before it was done"));
    }

    /** Closes its input, and gives the CPU time of all that it ran. */
    public double finish() {
        double running = child.cpuSeconds();
        child.closeInput();
        try {
            return Background.await(Background.start(this::printedSeconds), ChildProcess.LAST_WORDS);
        } catch (TimeoutException | CallFailure staysAlive) {
            return running;
        }
    }

    /** Ends it, for this reason. */
    public RuntimeException failure(String reason) {
        return child.failure(FailureKind.ERROR, ChildProcess.printable(reason));
    }

    @Override
    public void close() {
        child.close();
    }

    private static Optional<String> unlessBlank(String line) {
        return Optional.of(line).filter(text -> !text.isEmpty());
    }

    private double printedSeconds() {
        process.next(line -> Optional.of(line).filter(ENDED::equals), true);
        // The shell's own times come first.
        process.next(Dialogue::unlessBlank, true);
        return TIME.matcher(process.next(Dialogue::unlessBlank, true).orElse(""))
                .results()
                .mapToDouble(time -> 60 * Double.parseDouble(time.group(1))
                        + Double.parseDouble(time.group(2).replace(',', '.')))
                .sum();
    }

    private Optional<String> await(Future<Optional<String>> answer) {
        double before = Double.NEGATIVE_INFINITY;
        Duration step = Collections.min(List.of(timeout, idleTimeout.dividedBy(2)));
        for (Duration waited = step; ; waited = waited.plus(step)) {
            try {
                return Background.await(answer, step);
            } catch (CallFailure endless) {
                throw failure(String.valueOf(endless.getMessage()));
            } catch (TimeoutException silent) {
                double now = child.cpuSeconds();
                if (waited.compareTo(timeout) >= 0 || Math.abs(now - before) < 0.05) {
                    throw failure("it hung: it printed no line for " + waited.toSeconds()
                            + " s (each must end in a newline and be flushed)");
                }
                before = now;
            }
        }
    }
}
