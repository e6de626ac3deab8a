package org.krabc.io.program;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;

/** One call failed; the run goes on. */
final class CallFailure extends CallFailedException {
    private static final long serialVersionUID = 1;

    private final boolean stopped;

    /** One that may have been {@code stopped} by a signal from outside, as a scheduler sends to all its processes. */
    CallFailure(FailureKind kind, String reason, boolean stopped) {
        super(kind, reason);
        this.stopped = stopped;
    }

    CallFailure(FailureKind kind, String reason) {
        this(kind, reason, false);
    }

    /** A failure in what the program gave. */
    CallFailure(String reason) {
        this(FailureKind.OUTPUT, reason);
    }

    /** This failure, with where to look at its files. */
    CallFailure keptAt(Path folder) {
        // After the first clause, where a message that is cut short still shows it.
        String note = Matcher.quoteReplacement(" (its folder is kept: " + folder + ")");
        return new CallFailure(kindOf(this), String.valueOf(getMessage()).replaceFirst("(?=[;\\n]|$)", note), stopped);
    }

    /** A program that was stopped from outside did not fail, unless that happens to the same call twice. */
    static <T> T againIfStopped(Supplier<T> call) {
        try {
            return call.get();
        } catch (CallFailure failure) {
            if (!failure.stopped) {
                throw failure;
            }
            return call.get();
        }
    }

    static String timedOut(Duration timeout) {
        return "it timed out after "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
