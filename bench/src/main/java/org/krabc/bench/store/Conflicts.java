package org.krabc.bench.store;

import java.nio.file.Path;

/**
 * Keeps a run from being continued with other settings.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Conflicts {
    private Conflicts() {}

    public static void refuse(Path folder, Object stored, Object wanted) {
        org.krabc.io.internal.store.Conflicts.refuse(folder, stored, wanted);
    }
}
