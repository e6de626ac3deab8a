package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.InputException;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.RequestFormat.Value;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Changes to the parameters, such as {@code beta=beta / 2}. Each sees the values as they were fitted. */
public final class Scenario {
    /** A change of the numbers {@code from} up to {@code to} of a parameter. */
    private record Change(String text, String name, int from, int to, Expression.Term value) {}

    private static final Pattern SETTING =
            Pattern.compile("(?s)\\s*([^=]*?)\\s*(?:\\[\\s*(\\d{1,9})\\s*])?\\s*=\\s*(.*?)\\s*");

    private final Parameters parameters;
    private final Formulas derived;
    private final List<Change> changes = new ArrayList<>();
    private final Set<String> changed = new HashSet<>();
    private RequestFormat format;

    public Scenario(List<String> settings, Parameters parameters, Formulas derived) {
        this.parameters = parameters;
        this.derived = derived;
        format = parameters.format();
        for (String setting : settings) {
            try {
                add(setting);
            } catch (IllegalArgumentException e) {
                throw refusal(setting, String.valueOf(e.getMessage()));
            }
        }
    }

    /** How a program is told the changed values. */
    public RequestFormat format() {
        return format;
    }

    /** The values, changed. They may leave the limits, which only say where a fit may go. */
    public Theta apply(Theta fitted) {
        if (changes.isEmpty()) {
            return fitted;
        }
        Expression.Values before = derived.values(fitted);
        Map<String, double[]> after = new HashMap<>();
        Function<String, double[]> numbers = name -> after.computeIfAbsent(name, fitted::vector);
        for (Change change : changes) {
            double value = change.value().applyAsDouble(before);
            if (!Double.isFinite(value)) {
                throw refusal(change.text(), "that is not a finite number at " + fitted);
            }
            Arrays.fill(
                    numbers.apply(change.name()),
                    change.from(),
                    change.to(),
                    estimated(change.name()).filter(Parameter::isInteger).isPresent() ? Math.rint(value) : value);
        }
        ParameterSpace space = ParameterSpace.of(parameters.space().parameters());
        for (String name : parameters.space().fixedNames()) {
            space = space.withFixed(name, numbers.apply(name));
        }
        Theta theta = space.theta(fitted.names().stream()
                .map(numbers)
                .flatMapToDouble(Arrays::stream)
                .toArray());
        boolean unbalanced = space.parameters().stream()
                .anyMatch(each -> each.isSimplex()
                        && Math.abs(Arrays.stream(theta.vector(each.name())).sum() - 1) > 1e-6);
        if (unbalanced || !parameters.constraint().test(theta)) {
            throw new InputException("--set gives values that "
                    + (unbalanced ? "make weights add up to other than 1" : "break a constraint") + ", such as " + theta
                    + "; change the others with them");
        }
        return theta;
    }

    private void add(String setting) {
        Matcher parts = SETTING.matcher(setting);
        if (!parts.matches()) {
            throw new IllegalArgumentException("write NAME=EXPRESSION, as in \"beta=beta / 2\"");
        }
        String name = parts.group(1);
        String word = parts.group(3).replaceFirst("^([\"'])(.*)\\1$", "$2");
        Optional<Value> fixed = parameters.fixed().stream()
                .filter(value -> value.name().equals(name))
                .findFirst();
        if (fixed.isEmpty() && estimated(name).isEmpty()) {
            throw new IllegalArgumentException("there is no parameter '" + name + "'; "
                    + Names.hint(
                            name,
                            Stream.concat(
                                            parameters.names().stream(),
                                            parameters.fixed().stream().map(Value::name))
                                    .toList()));
        }
        int size = fixed.map(value -> value.items().size())
                .orElseGet(() -> estimated(name).orElseThrow().size());
        int from = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)) - 1;
        int to = parts.group(2) == null ? size : from + 1;
        if (from < 0 || to > size) {
            throw new IllegalArgumentException("'" + name + "' holds " + size + "; name one from 1 to " + size);
        }
        if (!IntStream.range(from, to).allMatch(i -> changed.add(name + "[" + i))) {
            throw new IllegalArgumentException("'" + name + "' is set twice; give one expression");
        }
        if (fixed.isPresent() && !parameters.space().fixedNames().contains(name)) {
            setWords(name, from, to, word);
            return;
        }
        List<String> words = estimated(name).map(Parameter::choices).orElse(List.of());
        if (!words.isEmpty() && !words.contains(word)) {
            throw new IllegalArgumentException("there is no choice '" + word + "'; " + Names.hint(word, words));
        }
        changes.add(new Change(
                setting,
                name,
                from,
                to,
                words.isEmpty()
                        ? Expression.of(parts.group(3), "expression", parameters.space(), derived.names())
                                .number()
                        : values -> words.indexOf(word)));
        fixed.ifPresent(value -> format = format.with(new Value(name, List.of(), value.list(), false)));
    }

    private void setWords(String name, int from, int to, String word) {
        Value old = format.fixed().stream()
                .filter(value -> value.name().equals(name))
                .findFirst()
                .orElseThrow();
        if (!old.text() && !word.matches("true|false")) {
            throw new IllegalArgumentException("'" + name + "' is true or false; give one of those");
        }
        List<String> items = new ArrayList<>(old.items());
        Collections.fill(items.subList(from, to), word);
        format = format.with(new Value(name, List.copyOf(items), old.list(), old.text()));
    }

    private Optional<Parameter> estimated(String name) {
        return parameters.space().parameters().stream()
                .filter(each -> each.name().equals(name))
                .findFirst();
    }

    private static InputException refusal(String setting, String cause) {
        return new InputException("--set '" + StringUtils.abbreviate(setting, 60) + "': " + cause);
    }
}
