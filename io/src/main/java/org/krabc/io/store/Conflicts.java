package org.krabc.io.store;

import java.nio.file.Path;
import org.krabc.InputException;

/** Keeps a run from being continued with other settings. */
public final class Conflicts {
    private Conflicts() {}

    /** Throws an {@link InputException} that names the keys whose JSON differs between the two records, if any does. */
    public static void refuse(Path folder, Object stored, Object wanted) {
        Differences.between(Json.MAPPER.valueToTree(stored), Json.MAPPER.valueToTree(wanted))
                .ifPresent(differences -> {
                    throw new InputException(folder + " holds a run with other settings: " + differences
                            + ". Repeat its settings to continue it, or choose another --out");
                });
    }
}
