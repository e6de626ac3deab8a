package org.krabc.models.external;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;

/** One call failed; the run goes on. */
final class CallFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    CallFailure(String reason) {
        super(reason, null, false, false);
    }

    /** This failure, with where to look at its files. */
    CallFailure keptAt(Path folder) {
        return new CallFailure("in " + folder + ", which is kept, " + getMessage());
    }

    static String timedOut(Duration timeout) {
        return "it timed out after "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
