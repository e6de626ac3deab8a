package org.krabc.bench.store;

import java.nio.file.Path;

/**
 * Reads and writes files in one piece.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class WholeFile {
    private WholeFile() {}

    public static void write(Path file, String text) {
        org.krabc.io.internal.store.WholeFile.write(file, text);
    }

    public static String read(Path file) {
        return org.krabc.io.internal.store.WholeFile.read(file);
    }

    public static String fingerprint(Path file) {
        return org.krabc.io.internal.store.WholeFile.fingerprint(file);
    }

    public static String resource(Class<?> owner, String name) {
        return org.krabc.io.internal.store.WholeFile.resource(owner, name);
    }
}
