package org.krabc.bench.console;

import java.util.Collection;

/**
 * Helps with a mistyped name.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Names {
    private Names() {}

    public static String hint(String typed, Collection<String> known) {
        return org.krabc.fit.internal.console.Names.hint(typed, known);
    }
}
