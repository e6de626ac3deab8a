package org.krabc;

import java.util.List;

/** Lets tests go by the kind of a caveat, whose words may change. */
public final class Caveats {
    private Caveats() {}

    /** Each caveat as its kind and then its parameters, as in "LIMIT a b". */
    public static List<String> of(Estimate estimate) {
        return estimate.caveats().stream()
                .map(caveat -> (caveat.kind() + " " + String.join(" ", caveat.parameters())).strip())
                .toList();
    }
}
