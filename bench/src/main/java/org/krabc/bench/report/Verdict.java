package org.krabc.bench.report;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Stream;

/** What the trials say about a claim, or about a part of one. */
enum Verdict {
    REPRODUCED("Reproduced"),
    TIE("Tie"),
    NOT_REPRODUCED("Not reproduced"),
    UNDECIDED("Undecided");

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    /** One part that fails refutes the whole; it stands only if every part does. */
    static Verdict ofAll(Collection<Verdict> parts) {
        return Stream.of(NOT_REPRODUCED, TIE, UNDECIDED)
                .filter(parts::contains)
                .findFirst()
                .orElse(REPRODUCED);
    }

    /** As it stands in a sentence or a file. */
    String key() {
        return words.toLowerCase(Locale.ROOT);
    }

    String words() {
        return words;
    }
}
