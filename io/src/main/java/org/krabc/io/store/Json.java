package org.krabc.io.store;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.simulation.FailureKind;

/** JSON as krabc stores it: records with snake_case keys, doubles that read back exactly, and no nulls. */
public final class Json {
    /** Ignores unknown keys, so that a format can grow; refuses missing ones and nulls. */
    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            // Double.toString changed in Java 19; this writer gives the same digits on every JVM.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .addModule(new SimpleModule()
                    .addSerializer(Caveat.Kind.class, new LowerCase())
                    .addSerializer(FailureKind.class, new LowerCase()))
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private Json() {}

    /** A value on one line, without the line's end. */
    public static String line(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Replaces a file with a value, indented for people to read. */
    public static void write(Path file, Object value) {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            WholeFile.write(file, MAPPER.writer(printer).writeValueAsString(value) + "\n");
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Reads a file whose {@code format} key is at most {@code newestFormat}, or throws an {@link InputException}. */
    public static <T> T read(Path file, Class<T> type, int newestFormat) {
        return parse(WholeFile.read(file), file.toString(), type, newestFormat);
    }

    /** As {@link #read}, for text that came from {@code source}. */
    public static <T> T parse(String text, String source, Class<T> type, int newestFormat) {
        try {
            JsonNode tree = MAPPER.readTree(withoutByteOrderMark(text));
            JsonNode format = tree.path("format");
            if (!format.isInt() || format.intValue() < 1) {
                throw new InputException(
                        source + " lacks its version, a whole number such as \"format\": 1; check the file");
            }
            if (format.intValue() > newestFormat) {
                throw new InputException(source + " has format " + format + ", but this krabc reads up to format "
                        + newestFormat + "; use a newer krabc");
            }
            return MAPPER.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw new InputException(source + " is damaged (" + reason(e) + "); mend it, or start afresh", e);
        }
    }

    static String withoutByteOrderMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** What is wrong, without the names of Java classes that Jackson's own messages carry. */
    static String reason(JsonProcessingException e) {
        if (e instanceof ValueInstantiationException && e.getCause() instanceof IllegalArgumentException cause) {
            return String.valueOf(cause.getMessage());
        }
        if (e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
            String key = mapping.getPath().stream()
                    .map(step -> Objects.requireNonNullElse(step.getFieldName(), String.valueOf(step.getIndex())))
                    .collect(Collectors.joining("."));
            return "'" + key + "' is missing or has the wrong type";
        }
        int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
        String place = line > 1 ? " at line " + line : "";
        return e instanceof JsonMappingException ? "not one JSON object" : "not valid JSON" + place;
    }

    private static final class LowerCase extends JsonSerializer<Enum<?>> {
        @Override
        public void serialize(Enum<?> value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(value.name().toLowerCase(Locale.ROOT));
        }
    }
}
