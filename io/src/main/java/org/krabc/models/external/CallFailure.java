package org.krabc.models.external;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;

/** One call failed; the run goes on. */
final class CallFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    CallFailure(String reason) {
        super(reason, null, false, false);
    }

    /** This failure, with where to look at its files. */
    CallFailure keptAt(Path folder) {
        // After the first clause, where a message that is cut short still shows it.
        String note = Matcher.quoteReplacement(" (its folder is kept: " + folder + ")");
        return new CallFailure(String.valueOf(getMessage()).replaceFirst("(?=[;\\n]|$)", note));
    }

    static String timedOut(Duration timeout) {
        return "it timed out after "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
