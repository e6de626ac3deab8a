package org.krabc.io.program.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.krabc.io.program.protocol.PrintedTable.Style;

/** Reads a worker's answer: a JSON array of values, of rows or of objects, or an object of columns. */
public final class JsonAnswer {
    static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private static final class Cells {
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final Map<Integer, String> words = new HashMap<>();
        private final List<String> texts = new ArrayList<>();
        private int count;

        void add(JsonParser parser) throws IOException {
            JsonToken token = parser.currentToken();
            require(token != null && token.isScalarValue());
            String word = token == JsonToken.VALUE_NULL ? "NaN" : token.isNumeric() ? null : parser.getText();
            double number = word == null ? parser.getDoubleValue() : Field.number(word);
            if (Double.isNaN(number)) {
                words.put(count, word == null ? "NaN" : word);
            }
            if (word != null) {
                texts.add(word);
            }
            numbers.add(number);
            count++;
        }

        Field field(String name) {
            return new Field(name, numbers.build().toArray(), words, texts.size() == count ? texts : List.of());
        }
    }

    private final JsonParser parser;
    private final List<Cells> unnamed = new ArrayList<>();
    private final Map<String, Cells> named = new LinkedHashMap<>();

    private JsonAnswer(JsonParser parser) {
        this.parser = parser;
    }

    /** Empty if the line is no answer at all, as a banner is not. Throws a {@link Mismatch} if it is a wrong one. */
    public static Optional<Reading> read(String line, Target target) {
        return grid(line, target).map(grid -> {
            if (grid.rows() == 0) {
                if (target.rowsVary()) {
                    return Reading.empty(target);
                }
                throw target.unlike(0, grid.width(), "");
            }
            List<Reading> readings = Shapes.read(grid, target);
            if (readings.size() > 1) {
                throw target.unlike(grid.rows(), grid.width(), "");
            }
            return readings.get(0);
        });
    }

    /** A plain list, with NaN for what is no number; empty if the line is anything else. */
    public static Optional<double[]> numbers(String line) {
        try (JsonParser parser = JSON.createParser(line)) {
            Cells cells = new Cells();
            require(parser.nextToken() == JsonToken.START_ARRAY);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                cells.add(parser);
            }
            require(parser.nextToken() == null);
            return Optional.of(cells.field("").numbers());
        } catch (IOException notAList) {
            return Optional.empty();
        }
    }

    static Optional<PrintedTable> grid(String line, Target target) {
        try (JsonParser parser = JSON.createParser(line)) {
            JsonAnswer answer = new JsonAnswer(parser);
            JsonToken opening = parser.nextToken();
            if (opening == JsonToken.START_OBJECT) {
                answer.readObject();
            } else {
                require(opening == JsonToken.START_ARRAY);
                answer.readArray();
            }
            require(parser.nextToken() == null);
            // Some libraries log in JSON.
            require(opening == JsonToken.START_ARRAY
                    || answer.named.keySet().stream()
                            .anyMatch(
                                    key -> target.names().stream().anyMatch(name -> ColumnMatcher.areSame(name, key))));
            return Optional.of(answer.grid(target));
        } catch (IOException notAnAnswer) {
            return Optional.empty();
        }
    }

    private PrintedTable grid(Target target) {
        List<Field> fields = new ArrayList<>();
        unnamed.forEach(cells -> fields.add(cells.field("")));
        named.forEach((name, cells) -> fields.add(cells.field(name)));
        for (Field field : fields) {
            if (field.rows() != fields.get(0).rows()) {
                throw new Mismatch("its answer has " + field.rows() + " values of '" + field.name() + "', but "
                        + fields.get(0).rows() + " of '" + fields.get(0).name() + "'");
            }
        }
        PrintedTable grid = new PrintedTable(fields, 1, Style.ROWS);
        return target.isOneRow() && grid.width() == 1 && !grid.hasNames() ? grid.transposed() : grid;
    }

    private void readArray() throws IOException {
        JsonToken first = parser.nextToken();
        for (int row = 1; parser.currentToken() != JsonToken.END_ARRAY; row++, parser.nextToken()) {
            if (first == JsonToken.START_ARRAY) {
                require(parser.currentToken() == first);
                readRow(row);
            } else if (first == JsonToken.START_OBJECT) {
                require(parser.currentToken() == first);
                readObject();
            } else {
                column(0).add(parser);
            }
        }
    }

    private void readRow(int row) throws IOException {
        int width = unnamed.size();
        int count = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            column(count++).add(parser);
        }
        if (row > 1 && count != width) {
            throw new Mismatch("row " + row + " of its answer has " + count + " numbers, but row 1 has " + width);
        }
    }

    private void readObject() throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            Cells cells = named.computeIfAbsent(parser.currentName(), unused -> new Cells());
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    cells.add(parser);
                }
            } else {
                cells.add(parser);
            }
        }
    }

    private Cells column(int place) {
        if (place == unnamed.size()) {
            unnamed.add(new Cells());
        }
        return unnamed.get(place);
    }

    private static void require(boolean holds) throws IOException {
        if (!holds) {
            throw new IOException("not an answer");
        }
    }
}
