package org.krabc.io.program.protocol;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Optional;

/** An answer that repeats the id of its request: {@code {"id": 7, "output": [...]}}. */
public record Envelope(double id, String output) {
    /** Empty if the line is anything else. */
    public static Optional<Envelope> of(String line) {
        if (!line.startsWith("{") || !line.contains("\"output\"")) {
            return Optional.empty();
        }
        double id = Double.NaN;
        String output = "";
        try (JsonParser parser = JsonAnswer.JSON.createParser(line)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                int from = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren().finishToken();
                String value =
                        line.substring(from, (int) parser.currentLocation().getCharOffset());
                // R puts a single number in a list.
                id = key.equals("id") ? Field.number(value.replaceAll("[\\[\\]\"\\s]", "")) : id;
                output = key.equals("output") ? value : output;
            }
        } catch (IOException notJson) {
            return Optional.empty();
        }
        return Double.isNaN(id) || output.isEmpty()
                ? Optional.empty()
                : Optional.of(new Envelope(id, output.startsWith("[") ? output : "[" + output + "]"));
    }
}
