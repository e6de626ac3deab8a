package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.krabc.fit.internal.Digits;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.RequestFormat.Value;
import org.krabc.io.store.Json;
import org.krabc.io.table.Numeral;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * The [parameters] section, and the constraints above it.
 *
 * @param definitions each estimated parameter in words, by name, and then any constraints
 * @param fixed the values that are given
 * @param start the first guess, if any parameter has one; the others are at their prior's centre
 * @param constraint what the constraints allow, whatever the limits
 */
public record Parameters(
        ParameterSpace space,
        Map<String, String> definitions,
        List<Value> fixed,
        Predicate<Theta> constraint,
        Optional<Theta> start) {
    /** The key of the constraints among the definitions. No parameter's name can hold a bracket. */
    private static final String CONSTRAINTS = "[constraints]";

    private static final int MOST_NUMBERS = 500;

    public static Parameters read(Section section, Section top) {
        List<Parameter> parameters = new ArrayList<>();
        List<Value> fixed = new ArrayList<>();
        Map<String, String> definitions = new LinkedHashMap<>();
        Map<String, double[]> starts = new LinkedHashMap<>();
        for (String name : section.keys()) {
            requireUsable(section, name);
            if (section.isText(name)) {
                Parameter parameter = Parameter.of(name, prior(section, name));
                parameters.add(parameter);
                definitions.put(name, define(parameter, section.text(name).orElseThrow()));
                continue;
            }
            Section entry = section.section(name, "the parameter '" + name + "'");
            entry.allowOnly("prior", "value", "choices", "min", "max", "integer", "periodic", "size", "start");
            if (entry.has("value")) {
                fixed.add(value(entry, name));
            } else if (entry.has("choices")) {
                Parameter choice = choice(entry, name);
                parameters.add(choice);
                definitions.put(name, "one of " + Json.line(choice.choices()));
            } else {
                Parameter parameter = estimated(entry, name);
                parameters.add(parameter);
                definitions.put(name, define(parameter, entry.text("prior").orElseThrow()));
                if (entry.has("start")) {
                    starts.put(name, start(entry, parameter));
                    definitions.merge(name, ", starting at " + Arrays.toString(starts.get(name)), String::concat);
                }
            }
        }
        if (parameters.isEmpty()) {
            throw section.error("[parameters] " + (fixed.isEmpty() ? "is empty" : "has nothing to estimate")
                    + "; add a line such as rate = { prior = \"lognormal(0, 1)\" }");
        }
        if (parameters.stream().mapToInt(Parameter::size).sum() > MOST_NUMBERS) {
            throw section.error(
                    "there are more than " + MOST_NUMBERS + " numbers to estimate, which is the limit; fix some");
        }
        List<String> constraints = top.texts("constraints");
        if (!constraints.isEmpty()) {
            definitions.put(CONSTRAINTS, String.join(", ", constraints).replaceAll("\\s+", " "));
        }
        try {
            ParameterSpace free = space(parameters, fixed);
            List<Predicate<Expression.Values>> tests = constraints.stream()
                    .map(text -> Expression.of(text, "constraint", free).condition())
                    .toList();
            Predicate<Theta> allowed = theta -> tests.stream().allMatch(test -> test.test(theta::vector));
            ParameterSpace space = tests.isEmpty() ? free : free.where(allowed);
            Theta centre = space.centre();
            double[] guess = parameters.stream()
                    .flatMapToDouble(
                            each -> Arrays.stream(starts.getOrDefault(each.name(), centre.vector(each.name()))))
                    .toArray();
            return new Parameters(
                    space,
                    definitions,
                    fixed,
                    allowed,
                    starts.isEmpty() ? Optional.empty() : Optional.of(space.nearest(guess)));
        } catch (IllegalArgumentException e) {
            throw top.error("constraints", String.valueOf(e.getMessage()));
        }
    }

    /** Those that are estimated. */
    public List<String> names() {
        return space.parameters().stream().map(Parameter::name).toList();
    }

    /** How a program is told them. */
    public RequestFormat format() {
        return RequestFormat.of(space, fixed);
    }

    /** Only a program can be given text. */
    void requireNumbers(Section section) {
        for (Value value : fixed) {
            if (!space.fixedNames().contains(value.name())) {
                throw section.error(value.name(), "a model or a class takes numbers only; give this value as one");
            }
        }
    }

    private static void requireUsable(Section section, String name) {
        if (!name.matches("[^\\s{}\\[\\]\\p{Cc}]([^{}\\[\\]\\p{Cc}]*)")) {
            throw section.error(name, "'" + name + "' cannot name a parameter; leave out braces and brackets");
        }
        if (name.equals("constraints") && section.isList(name)) {
            throw section.error(name, "move the constraints to the top of the file, above the first [section]");
        }
        if (!section.isText(name) && !section.isTable(name)) {
            throw section.error(
                    name,
                    "'" + name + "' must be a table: { prior = \"...\" } to estimate it, or { value = ... } to fix it");
        }
    }

    private static ParameterSpace space(List<Parameter> parameters, List<Value> fixed) {
        ParameterSpace space = ParameterSpace.of(parameters);
        for (Value value : fixed) {
            if (!value.text() && value.items().stream().allMatch(Numeral::isNumber)) {
                space = space.withFixed(
                        value.name(),
                        value.items().stream().mapToDouble(Double::parseDouble).toArray());
            }
        }
        return space;
    }

    private static Parameter choice(Section entry, String name) {
        entry.allowOnly("choices");
        if (!entry.items("choices").stream()
                .allMatch(item -> item instanceof String word && word.matches("\\P{Cc}+"))) {
            throw entry.error("choices", "choices are words in quotes, such as [\"sir\", \"seir\"]");
        }
        try {
            return Parameter.choice(name, entry.texts("choices"));
        } catch (IllegalArgumentException e) {
            throw entry.error("choices", String.valueOf(e.getMessage()));
        }
    }

    /** A number stays whole or decimal, as it is written. */
    private static Value value(Section entry, String name) {
        if (entry.keys().size() > 1) {
            throw entry.error("'" + name + "' has a value, so it is not estimated; remove the value or the other keys");
        }
        List<Object> items = entry.items("value");
        boolean numbers = items.stream().allMatch(item -> item instanceof Number x && Double.isFinite(x.doubleValue()));
        boolean text = items.stream().allMatch(item -> item instanceof String word && !word.contains("\0"));
        if (items.isEmpty() || !(numbers || text || items.stream().allMatch(Boolean.class::isInstance))) {
            throw entry.error("value", "a value is a finite number, text, true or false, or a list of one of these");
        }
        List<String> written = items.stream()
                .map(item -> item instanceof Double number ? RequestFormat.written(number, false) : item.toString())
                .toList();
        return new Value(name, written, entry.isList("value"), text);
    }

    private static Parameter estimated(Section entry, String name) {
        if (!entry.has("prior")) {
            throw entry.error("'" + name
                    + "' has no prior; add prior = \"uniform(0, 1)\" or the like, or fix it with value = ...");
        }
        Parameter parameter = Parameter.of(name, prior(entry, "prior"));
        double min = entry.number("min").orElse(parameter.min());
        double max = entry.number("max").orElse(parameter.max());
        double size = entry.number("size").orElse(1.0);
        if (size != Math.rint(size) || size < 1 || size > MOST_NUMBERS) {
            throw entry.error(
                    "size", "the size must be a whole number from 1 to " + MOST_NUMBERS + ", which is the limit");
        }
        boolean integer = entry.flag("integer");
        boolean periodic = entry.flag("periodic");
        boolean sized = entry.has("size") && !(parameter.isList() && parameter.size() == size);
        try {
            parameter = entry.has("min") || entry.has("max") ? parameter.withLimits(min, max) : parameter;
            parameter = integer ? parameter.integer() : parameter;
            parameter = periodic ? parameter.periodic() : parameter;
            return sized ? parameter.withSize((int) size) : parameter;
        } catch (IllegalArgumentException e) {
            throw entry.error(String.valueOf(e.getMessage()));
        }
    }

    private static double[] start(Section entry, Parameter parameter) {
        List<Object> items = entry.items("start");
        if ((items.size() != 1 && items.size() != parameter.size())
                || !items.stream()
                        .allMatch(item -> item instanceof Number x
                                && Double.isFinite(x.doubleValue())
                                && x.doubleValue() >= parameter.min()
                                && x.doubleValue() <= parameter.max())) {
            throw entry.error(
                    "start",
                    "a start is a number within the parameter's limits, or for a list one such number for each of its values");
        }
        return IntStream.range(0, parameter.size())
                .mapToDouble(i -> ((Number) items.get(i % items.size())).doubleValue())
                .toArray();
    }

    private static Prior prior(Section section, String key) {
        String text = section.text(key).orElseThrow();
        try {
            return Priors.parse(text);
        } catch (IllegalArgumentException e) {
            throw section.error(key, String.valueOf(e.getMessage()));
        }
    }

    private static String define(Parameter parameter, String prior) {
        Parameter plain = Parameter.of(parameter.name(), parameter.prior());
        boolean limited = parameter.min() != plain.min() || parameter.max() != plain.max();
        return prior.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replace(",", ", ")
                + (parameter.isInteger() ? ", whole" : "")
                + (parameter.isPeriodic() ? ", periodic" : "")
                + (limited ? ", from " + Digits.exact(parameter.min()) + " to " + Digits.exact(parameter.max()) : "")
                + (parameter.isList() && !plain.isList() ? ", a list of " + parameter.size() : "");
    }
}
