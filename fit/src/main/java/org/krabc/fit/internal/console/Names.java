package org.krabc.fit.internal.console;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a mistyped name. */
public final class Names {
    private Names() {}

    /** The known name that was probably meant, if one is close. */
    private static Optional<String> nearest(String typed, Collection<String> known) {
        return known.stream()
                .filter(name -> distance(typed, name) <= Math.max(2, typed.length() / 3)
                        || (typed.length() >= 3 && name.startsWith(typed)))
                .min(Comparator.comparingInt((String name) -> distance(typed, name))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** The end of an error message: "did you mean 'x'?", or else the choices. */
    public static String hint(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(name -> "did you mean '" + name + "'?")
                .orElseGet(() -> "choose from " + String.join(", ", known));
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(letters(a), letters(b));
    }

    /** Case, hyphens and underscores are the easiest things to get wrong. */
    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    }
}
