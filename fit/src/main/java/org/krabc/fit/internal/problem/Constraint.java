package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.fit.internal.console.Names;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Parses a comparison of arithmetic on parameters, such as {@code 0 < a + 2 * b[1] <= 1}. Nothing in it is run. */
final class Constraint {
    private static final int LONGEST = 2000;
    private static final int DEEPEST = 50;
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*");
    private static final Pattern INDEX = Pattern.compile("\\[\\s*(\\d{1,9})\\s*]");

    /** Longer signs come first. Each is false if either side is NaN. */
    private static final List<Map.Entry<String, BiPredicate<Double, Double>>> COMPARISONS = List.of(
            Map.entry("<=", (a, b) -> a <= b),
            Map.entry("\u2264", (a, b) -> a <= b),
            Map.entry(">=", (a, b) -> a >= b),
            Map.entry("\u2265", (a, b) -> a >= b),
            Map.entry("==", (a, b) -> a <= b && a >= b),
            Map.entry("!=", (a, b) -> a < b || a > b),
            Map.entry("<", (a, b) -> a < b),
            Map.entry(">", (a, b) -> a > b));

    private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
            Map.of("abs", Math::abs, "sqrt", Math::sqrt, "exp", StrictMath::exp, "log", StrictMath::log);
    private static final Map<String, DoubleBinaryOperator> FOLDS =
            Map.of("min", Math::min, "max", Math::max, "sum", Double::sum);

    private interface Term extends ToDoubleFunction<Theta> {}

    private final String text;
    private final Theta example;
    private final List<String> names;
    private int at;
    private int depth;

    private Constraint(String text, ParameterSpace space) {
        this.text = text;
        example = space.centre();
        // The longest name wins, so that a parameter may be called growth-rate.
        names = Stream.concat(example.names().stream(), space.fixedNames().stream())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** The test that the text stands for. A fault is an {@link IllegalArgumentException}. */
    static Predicate<Theta> parse(String text, ParameterSpace space) {
        return new Constraint(text, space).comparisons();
    }

    private Predicate<Theta> comparisons() {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("a constraint is too long or nested too deeply; the limits are "
                    + LONGEST + " characters and a depth of " + DEEPEST);
        }
        List<Predicate<Theta>> tests = new ArrayList<>();
        Term left = sum();
        for (Optional<BiPredicate<Double, Double>> sign = sign(); sign.isPresent(); sign = sign()) {
            BiPredicate<Double, Double> holds = sign.get();
            Term a = left;
            Term b = sum();
            tests.add(theta -> holds.test(a.applyAsDouble(theta), b.applyAsDouble(theta)));
            left = b;
        }
        if (tests.isEmpty() || at < text.length()) {
            throw fault("expected <, <=, > or >= " + place() + "; write one comparison in each, as in \"a + b < 1\"");
        }
        return theta -> tests.stream().allMatch(test -> test.test(theta));
    }

    private Optional<BiPredicate<Double, Double>> sign() {
        for (Map.Entry<String, BiPredicate<Double, Double>> comparison : COMPARISONS) {
            if (takes(comparison.getKey())) {
                return Optional.of(comparison.getValue());
            }
        }
        return Optional.empty();
    }

    private Term sum() {
        Term sum = product();
        for (boolean plus = takes("+"); plus || takes("-"); plus = takes("+")) {
            sum = join(sum, product(), plus ? Double::sum : (a, b) -> a - b);
        }
        return sum;
    }

    private Term product() {
        Term product = signed();
        for (boolean times = takes("*"); times || takes("/"); times = takes("*")) {
            product = join(product, signed(), times ? (a, b) -> a * b : (a, b) -> a / b);
        }
        return product;
    }

    /** Every level of nesting passes through here. */
    private Term signed() {
        if (++depth > DEEPEST) {
            throw fault("it is nested more than " + DEEPEST + " deep, which is the limit; simplify it");
        }
        Term term;
        if (takes("-")) {
            term = join(theta -> 0, signed(), (a, b) -> a - b);
        } else if (takes("+")) {
            term = signed();
        } else {
            term = atom();
            term = takes("^") || takes("**") ? join(term, signed(), StrictMath::pow) : term;
        }
        depth--;
        return term;
    }

    private Term atom() {
        if (takes("(")) {
            return closed(sum());
        }
        Optional<String> name = name();
        if (name.isPresent()) {
            return element(name.get());
        }
        Optional<Matcher> number = next(NUMBER);
        if (number.isPresent()) {
            double value = Double.parseDouble(number.get().group());
            return theta -> value;
        }
        String word = next(WORD)
                .orElseThrow(() -> fault("expected a parameter or a number " + place()))
                .group();
        if (!takes("(")) {
            throw fault("there is no parameter '" + word + "'; " + Names.hint(word, names));
        }
        return call(word);
    }

    private Term call(String function) {
        DoubleUnaryOperator plain = FUNCTIONS.get(function);
        if (plain != null) {
            Term argument = closed(sum());
            return theta -> plain.applyAsDouble(argument.applyAsDouble(theta));
        }
        DoubleBinaryOperator fold = FOLDS.get(function);
        if (fold == null) {
            throw fault("there is no function '" + function + "'; choose from abs, sqrt, exp, log, min, max, sum");
        }
        Term result = folded(fold);
        while (takes(",")) {
            result = join(result, folded(fold), fold);
        }
        return closed(result);
    }

    /** An argument of min, max or sum, which may be a whole list. */
    private Term folded(DoubleBinaryOperator fold) {
        int start = at;
        Optional<String> list = name();
        skipSpaces();
        if (list.isPresent() && (text.startsWith(",", at) || text.startsWith(")", at))) {
            return theta -> Arrays.stream(theta.vector(list.get())).reduce(fold).orElseThrow();
        }
        at = start;
        return sum();
    }

    private Term element(String name) {
        int size = example.vector(name).length;
        int index = next(INDEX).map(found -> Integer.parseInt(found.group(1))).orElse(size == 1 ? 1 : 0);
        if (index < 1 || index > size) {
            throw fault(
                    "'" + name + "' holds " + size + "; name one from " + name + "[1] to " + name + "[" + size + "]");
        }
        return theta -> theta.vector(name)[index - 1];
    }

    private Optional<String> name() {
        skipSpaces();
        Optional<String> found = names.stream()
                .filter(name -> text.startsWith(name, at) && !goesOn(at + name.length()))
                .findFirst();
        at += found.map(String::length).orElse(0);
        return found;
    }

    private boolean goesOn(int end) {
        return end < text.length()
                && (Character.isLetterOrDigit(text.charAt(end)) || "_.(".indexOf(text.charAt(end)) >= 0);
    }

    private Term closed(Term term) {
        if (!takes(")")) {
            throw fault("expected ) " + place());
        }
        return term;
    }

    private static Term join(Term a, Term b, DoubleBinaryOperator operator) {
        return theta -> operator.applyAsDouble(a.applyAsDouble(theta), b.applyAsDouble(theta));
    }

    private boolean takes(String sign) {
        skipSpaces();
        boolean there = text.startsWith(sign, at);
        at += there ? sign.length() : 0;
        return there;
    }

    private Optional<Matcher> next(Pattern pattern) {
        skipSpaces();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        at = matcher.end();
        return Optional.of(matcher);
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private String place() {
        return at < text.length() ? "at '" + StringUtils.abbreviate(text.substring(at), 20) + "'" : "at its end";
    }

    private IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException("in the constraint '" + StringUtils.abbreviate(text, 60) + "', " + cause);
    }
}
