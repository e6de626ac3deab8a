package org.krabc.bench.trial;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** One way to make the choices that the paper leaves open. */
public enum PaperReading {
    /** The experiment's features, and settings by the paper's 75/25 criterion, which is blind to the truth. */
    TUNED,
    /** The experiment's features, and the settings with the lowest true error on pilot data. */
    BEST,
    /** As {@link #BEST}, on the paper's plain histogram where it has one. */
    LITERAL;

    /** The name on the command line and in files. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
