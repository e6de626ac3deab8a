package org.krabc.bench.store;

import java.nio.file.Path;
import java.util.List;

/**
 * A file of records, one to a line, that only grows.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class JsonLines<T> implements AutoCloseable {
    private final org.krabc.io.internal.store.JsonLines<T> lines;

    private JsonLines(Path path, Class<T> type) {
        lines = org.krabc.io.internal.store.JsonLines.open(path, type);
    }

    public static <T> JsonLines<T> open(Path path, Class<T> type) {
        return new JsonLines<>(path, type);
    }

    public static <T> List<T> read(Path path, Class<T> type) {
        return org.krabc.io.internal.store.JsonLines.read(path, type);
    }

    public List<T> earlier() {
        return lines.earlier();
    }

    public void append(T record) {
        lines.append(record);
    }

    public void appendAll(List<T> records) {
        lines.appendAll(records);
    }

    @Override
    public void close() {
        lines.close();
    }
}
