package org.krabc.io.program.protocol;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.krabc.data.Inputs;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * How a program is told its values, so that any language reads them back exactly.
 *
 * @param integers the parameters that are written without a decimal point
 * @param lists the parameters that are lists, even if of one number
 * @param fixed the values that are the same in every call
 */
public record RequestFormat(List<String> integers, List<String> lists, List<Value> fixed) implements Serializable {

    /**
     * A parameter as it is written.
     *
     * @param items one, unless it is a list
     * @param text whether JSON needs quotes around them
     */
    public record Value(String name, List<String> items, boolean list, boolean text) implements Serializable {

        /** Its value in JSON. */
        public String json() {
            String joined =
                    items.stream().map(item -> text ? quoted(item) : item).collect(Collectors.joining(", "));
            return list ? "[" + joined + "]" : joined;
        }
    }

    /** The format for the estimated parameters of a space, and these values. */
    public static RequestFormat of(ParameterSpace space, List<Value> fixed) {
        return new RequestFormat(names(space, Parameter::isInteger), names(space, Parameter::isList), fixed);
    }

    /** With a decimal point, unless it is to be read as an integer. */
    public static String written(double value, boolean integer) {
        if (integer) {
            return new BigDecimal(value).toBigInteger().toString();
        }
        boolean extreme = value != 0 && (Math.abs(value) < 1e-15 || Math.abs(value) > 1e15);
        String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return extreme ? Double.toString(value) : plain.contains(".") ? plain : plain + ".0";
    }

    /** The inputs as a table with a header. */
    public static String csv(Inputs inputs) {
        List<List<String>> columns = inputs.names().stream().map(inputs::texts).toList();
        StringBuilder table =
                new StringBuilder(CSVFormat.DEFAULT.format(inputs.names().toArray())).append('\n');
        for (int i = 0; i < columns.get(0).size(); i++) {
            int row = i;
            Object[] cells = columns.stream().map(column -> column.get(row)).toArray();
            table.append(CSVFormat.DEFAULT.format(cells)).append('\n');
        }
        return table.toString();
    }

    /** The estimated values, and then the fixed ones. */
    public List<Value> values(Theta theta) {
        List<Value> values = new ArrayList<>();
        for (String name : theta.names()) {
            Optional<String> word = theta.word(name);
            List<String> items = word.map(List::of)
                    .orElseGet(() -> Arrays.stream(theta.vector(name))
                            .mapToObj(value -> written(value, integers.contains(name)))
                            .toList());
            values.add(new Value(name, items, items.size() > 1 || lists.contains(name), word.isPresent()));
        }
        fixed.forEach(value -> values.add(value.items().isEmpty() ? varying(value, theta) : value));
        return values;
    }

    private Value varying(Value value, Theta theta) {
        return new Value(
                value.name(),
                Arrays.stream(theta.vector(value.name()))
                        .mapToObj(number ->
                                written(number, integers.contains(value.name()) && number == Math.rint(number)))
                        .toList(),
                value.list(),
                false);
    }

    /** This format, with a fixed value replaced. One with no items is taken from each call's values. */
    public RequestFormat with(Value changed) {
        boolean whole = fixed.stream()
                .anyMatch(old -> old.name().equals(changed.name())
                        && old.items().stream().allMatch(item -> item.matches("-?\\d+")));
        return new RequestFormat(
                whole
                        ? Stream.concat(integers.stream(), Stream.of(changed.name()))
                                .toList()
                        : integers,
                lists,
                fixed.stream()
                        .map(old -> old.name().equals(changed.name()) ? changed : old)
                        .toList());
    }

    /** What stands for each placeholder of a command or a template, but {inputs}. */
    public Map<String, String> placeholders(Theta theta, int seed, int rows) {
        Map<String, String> filling = new HashMap<>();
        for (Value value : values(theta)) {
            filling.put(value.name(), String.join(",", value.items()));
            IntStream.range(0, value.items().size())
                    .forEach(i -> filling.put(
                            value.name() + "[" + (i + 1) + "]", value.items().get(i)));
        }
        filling.put("seed", Integer.toString(seed));
        filling.put("rows", Integer.toString(rows));
        return filling;
    }

    /** A line for a worker. Its id follows from the rest, so that it does not depend on threads. */
    public record Request(String line, int id) {}

    /** What a worker is asked. */
    public Request request(Theta theta, int seed, int rows, Inputs inputs) {
        List<Value> known = inputs.names().stream()
                .map(name -> new Value(name, inputs.texts(name), true, inputs.isText(name)))
                .toList();
        String members = "\"parameters\": " + object(values(theta)) + ", \"seed\": " + seed + ", \"rows\": " + rows
                + (known.isEmpty() ? "" : ", \"inputs\": " + object(known));
        int id = members.hashCode() & Integer.MAX_VALUE;
        return new Request("{" + members + ", \"id\": " + id + "}", id);
    }

    private static List<String> names(ParameterSpace space, Predicate<Parameter> test) {
        return space.parameters().stream().filter(test).map(Parameter::name).toList();
    }

    private static String object(List<Value> members) {
        return members.stream()
                .map(member -> quoted(member.name()) + ": " + member.json())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** In ASCII, which reads the same whatever encoding the worker assumes. */
    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
            json.append(c < 0x7f ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
        }
        return json.append('"').toString();
    }
}
