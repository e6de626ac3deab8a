package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

/** Parses arithmetic on names, such as {@code 2 * b[1]}, and comparisons of it. Nothing in it is run. */
final class Expression {
    private static final int LONGEST = 2000;
    private static final int DEEPEST = 50;
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*");
    private static final Pattern ANYTHING = Pattern.compile("");
    private static final Pattern END_OF_ARGUMENT = Pattern.compile("\\s*[,)]");
    private static final Pattern AND = Pattern.compile("&&?|and\\b");
    private static final Pattern OR = Pattern.compile("\\|\\|?|or\\b");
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

    /** What each name stands for. */
    interface Values {
        double[] of(String name);
    }

    /** A number that follows from them. */
    interface Term extends ToDoubleFunction<Values> {}

    private final String text;
    private final String role;
    private final String noun;
    private final Map<String, Integer> sizes;
    private final Set<String> used = new LinkedHashSet<>();
    private final List<String> names;
    private final Scanner in;
    private int depth;

    /**
     * Faults of the text are thrown as {@link IllegalArgumentException}.
     *
     * @param role what messages call the text
     * @param noun what they call a name
     * @param sizes how many numbers each name stands for
     */
    Expression(String text, String role, String noun, Map<String, Integer> sizes) {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("a " + role + " is too long or nested too deeply; the limits are "
                    + LONGEST + " characters and a depth of " + DEEPEST);
        }
        this.text = text;
        in = new Scanner(text);
        this.role = role;
        this.noun = noun;
        this.sizes = sizes;
        // The longest name wins, so that a parameter may be called growth-rate.
        names = sizes.keySet().stream()
                .filter(name -> !name.isEmpty())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** One on the estimated and the fixed parameters. */
    static Expression of(String text, String role, ParameterSpace space) {
        return of(text, role, space, List.of());
    }

    /** One on the parameters, and on some more single numbers. A choice is a word, and has no arithmetic. */
    static Expression of(String text, String role, ParameterSpace space, Collection<String> more) {
        Theta example = space.centre();
        Map<String, Integer> sizes = new LinkedHashMap<>();
        Stream.concat(example.names().stream(), space.fixedNames().stream())
                .filter(name -> example.word(name).isEmpty())
                .forEach(name -> sizes.put(name, example.vector(name).length));
        more.forEach(name -> sizes.put(name, 1));
        return new Expression(text, role, "parameter", sizes);
    }

    /** Reads the text as comparisons, which {@code and} and {@code or} may join. */
    Predicate<Values> condition() {
        Predicate<Values> any = values -> false;
        do {
            Predicate<Values> all = comparisons();
            while (in.next(AND).isPresent()) {
                all = all.and(comparisons());
            }
            any = any.or(all);
        } while (in.next(OR).isPresent());
        if (!in.isAtEnd()) {
            throw noComparison();
        }
        return any;
    }

    /** Reads the text as one number. */
    Term number() {
        Term term = sum();
        if (!in.isAtEnd()) {
            throw fault("expected +, -, *, / or ^ " + in.place());
        }
        return term;
    }

    /** The names that have been read. */
    Set<String> used() {
        return used;
    }

    private IllegalArgumentException noComparison() {
        return fault("expected <, <=, > or >= " + in.place() + "; write one comparison in each, as in \"a + b < 1\"");
    }

    private Predicate<Values> comparisons() {
        List<Predicate<Values>> tests = new ArrayList<>();
        Term left = sum();
        for (Optional<BiPredicate<Double, Double>> sign = sign(); sign.isPresent(); sign = sign()) {
            BiPredicate<Double, Double> holds = sign.get();
            Term a = left;
            Term b = sum();
            tests.add(values -> holds.test(a.applyAsDouble(values), b.applyAsDouble(values)));
            left = b;
        }
        if (tests.isEmpty()) {
            throw noComparison();
        }
        return values -> tests.stream().allMatch(test -> test.test(values));
    }

    private Optional<BiPredicate<Double, Double>> sign() {
        for (Map.Entry<String, BiPredicate<Double, Double>> comparison : COMPARISONS) {
            if (in.takes(comparison.getKey())) {
                return Optional.of(comparison.getValue());
            }
        }
        return Optional.empty();
    }

    private Term sum() {
        Term sum = product();
        for (boolean plus = in.takes("+"); plus || in.takes("-"); plus = in.takes("+")) {
            sum = join(sum, product(), plus ? Double::sum : (a, b) -> a - b);
        }
        return sum;
    }

    private Term product() {
        Term product = signed();
        for (boolean times = in.takes("*"); times || in.takes("/"); times = in.takes("*")) {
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
        if (in.takes("-")) {
            term = join(values -> 0, signed(), (a, b) -> a - b);
        } else if (in.takes("+")) {
            term = signed();
        } else {
            term = atom();
            term = in.takes("^") || in.takes("**") ? join(term, signed(), StrictMath::pow) : term;
        }
        depth--;
        return term;
    }

    private Term atom() {
        if (in.takes("(")) {
            return closed(sum());
        }
        Optional<String> name = name(ANYTHING);
        if (name.isPresent()) {
            return element(name.get());
        }
        Optional<Matcher> number = in.next(NUMBER);
        if (number.isPresent()) {
            double value = Double.parseDouble(number.get().group());
            return values -> value;
        }
        String word = in.next(WORD)
                .orElseThrow(() -> fault("expected a " + noun + " or a number " + in.place()))
                .group();
        if (!in.takes("(")) {
            throw fault("there is no " + noun + " '" + word + "'; " + Names.hint(word, names));
        }
        return call(word);
    }

    private Term call(String function) {
        DoubleUnaryOperator plain = FUNCTIONS.get(function);
        if (plain != null) {
            Term argument = closed(sum());
            return values -> plain.applyAsDouble(argument.applyAsDouble(values));
        }
        DoubleBinaryOperator fold = FOLDS.get(function);
        if (fold == null) {
            throw fault("there is no function '" + function + "'; choose from abs, sqrt, exp, log, min, max, sum");
        }
        Term result = folded(fold);
        while (in.takes(",")) {
            result = join(result, folded(fold), fold);
        }
        return closed(result);
    }

    /** An argument of min, max or sum, which may be a whole list. */
    private Term folded(DoubleBinaryOperator fold) {
        return name(END_OF_ARGUMENT)
                .<Term>map(list ->
                        values -> Arrays.stream(values.of(list)).reduce(fold).orElseThrow())
                .orElseGet(this::sum);
    }

    private Optional<String> name(Pattern follower) {
        Optional<String> found = in.name(names, follower);
        found.ifPresent(used::add);
        return found;
    }

    private Term element(String name) {
        int size = sizes.getOrDefault(name, 0);
        int index =
                in.next(INDEX).map(found -> Integer.parseInt(found.group(1))).orElse(size == 1 ? 1 : 0);
        if (index < 1 || index > size) {
            throw fault(
                    "'" + name + "' holds " + size + "; name one from " + name + "[1] to " + name + "[" + size + "]");
        }
        return values -> values.of(name)[index - 1];
    }

    private Term closed(Term term) {
        if (!in.takes(")")) {
            throw fault("expected ) " + in.place());
        }
        return term;
    }

    private static Term join(Term a, Term b, DoubleBinaryOperator operator) {
        return values -> operator.applyAsDouble(a.applyAsDouble(values), b.applyAsDouble(values));
    }

    private IllegalArgumentException fault(String cause) {
        return new IllegalArgumentException("in the " + role + " '" + StringUtils.abbreviate(text, 60) + "', " + cause);
    }
}
