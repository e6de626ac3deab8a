package org.krabc.bench.store;

import org.krabc.io.internal.store.Platform;

/**
 * What produced a result.
 *
 * @param commit the system property {@code krabc.commit}, which the launcher sets
 */
public record Provenance(String version, String commit, String jvm, String processor, int cores) {

    /** This program on this machine. */
    public static Provenance current() {
        Platform here = Platform.current();
        return new Provenance(here.version(), here.commit(), here.jvm(), here.processor(), here.cores());
    }
}
