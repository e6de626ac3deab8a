package org.krabc.models.external;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;

/** One call failed; the run goes on. */
final class CallFailure extends CallFailedException {
    private static final long serialVersionUID = 1;

    CallFailure(FailureKind kind, String reason) {
        super(kind, reason);
    }

    /** A failure in what the program gave. */
    CallFailure(String reason) {
        this(FailureKind.OUTPUT, reason);
    }

    /** This failure, with where to look at its files. */
    CallFailure keptAt(Path folder) {
        // After the first clause, where a message that is cut short still shows it.
        String note = Matcher.quoteReplacement(" (its folder is kept: " + folder + ")");
        return new CallFailure(kindOf(this), String.valueOf(getMessage()).replaceFirst("(?=[;\\n]|$)", note));
    }

    static String timedOut(Duration timeout) {
        return "it timed out after "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
