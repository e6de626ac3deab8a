package org.krabc.bench.store;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;

/**
 * JSON as krabc stores it.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Json {
    public static final ObjectMapper MAPPER = org.krabc.io.internal.store.Json.MAPPER;

    private Json() {}

    public static String line(Object value) {
        return org.krabc.io.internal.store.Json.line(value);
    }

    public static void write(Path file, Object value) {
        org.krabc.io.internal.store.Json.write(file, value);
    }

    public static <T> T read(Path file, Class<T> type, int newestFormat) {
        return org.krabc.io.internal.store.Json.read(file, type, newestFormat);
    }

    public static <T> T parse(String text, String source, Class<T> type, int newestFormat) {
        return org.krabc.io.internal.store.Json.parse(text, source, type, newestFormat);
    }
}
