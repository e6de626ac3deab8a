package org.krabc.fit.internal.problem;

import java.util.List;

/**
 * A sign that a data file does not mean what it is read as.
 *
 * @param columns what it is about, as the problem file would name them; the key checked settles it by any of these
 * @param text the sign, and the key that would mend it
 */
public record Doubt(Gravity gravity, List<String> columns, String text) {
    /** What it does to a fit. */
    enum Gravity {
        /** There is no estimate while it stands. */
        STOPS,
        /** The simulator may know better. A fit that misfits is stopped, and any other has a caveat. */
        WARNS,
        /** As {@link #WARNS}, for what is too common to mention unless the fit misfits. */
        WAITS
    }
}
