package org.krabc.io.program;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;

/** The names in braces in a command's arguments. {@code {{name}}} stands for the text {@code {name}} itself, and {@code {name:8.3f}} has a fixed width. */
public final class Placeholders {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*(?:\\[\\d+])?";
    private static final Pattern BRACES = Pattern.compile("\\{(\\{" + NAME + "(?::\\d[\\w.]*+)?})}|\\{([^{}]+)}");

    private static final Pattern WITH_WIDTH = Pattern.compile("(.+):(0?[1-9]\\d{0,2})(?:(\\.\\d{1,2}[feE])|([ds]))");

    private Placeholders() {}

    /** The known names in an argument, and all else that looks like one: not awk's blocks, nor a shell's ${HOME}. */
    public static List<String> in(String argument, Collection<String> known) {
        List<String> names = new ArrayList<>();
        for (Matcher braces = BRACES.matcher(argument); braces.find(); ) {
            String name = braces.group(2) == null
                    ? null
                    : withWidth(braces.group(2), known)
                            .map(field -> field.group(1))
                            .orElse(braces.group(2));
            if (name != null
                    && (known.contains(name)
                            || (name.matches(NAME) && !argument.startsWith("$", braces.start() - 1)))) {
                names.add(name);
            }
        }
        return names;
    }

    static String fill(String argument, Map<String, String> values) {
        return BRACES.matcher(argument)
                .replaceAll(braces -> Matcher.quoteReplacement(
                        braces.group(1) != null
                                ? braces.group(1)
                                : withWidth(braces.group(2), values.keySet())
                                        .map(field -> formatted(field, values))
                                        .orElse(values.getOrDefault(braces.group(2), braces.group()))));
    }

    private static Optional<Matcher> withWidth(String placeholder, Collection<String> known) {
        return Optional.of(WITH_WIDTH.matcher(placeholder))
                .filter(field -> !known.contains(placeholder) && field.matches() && known.contains(field.group(1)));
    }

    /** A list gets a field for each of its values. */
    private static String formatted(Matcher field, Map<String, String> values) {
        String style = Objects.requireNonNullElse(field.group(3), field.group(4));
        String value = Objects.requireNonNull(values.get(field.group(1)));
        StringBuilder fields = new StringBuilder();
        for (String item : style.equals("s") ? new String[] {value} : value.split(",", -1)) {
            String text;
            try {
                text = String.format(
                        Locale.ROOT,
                        "%" + field.group(2) + style,
                        style.equals("s")
                                ? item
                                : style.equals("d")
                                        ? new BigDecimal(item).toBigIntegerExact()
                                        : (Object) Double.valueOf(item));
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new SimulationException("{" + field.group() + "} cannot hold " + item
                        + "; use d for a whole number, as in 6d, f or e for another, as in 8.3f, and s for text");
            }
            if (text.length() > Integer.parseInt(field.group(2))) {
                throw new CallFailure(
                        FailureKind.ERROR,
                        item + " is too wide for {" + field.group() + "}; widen the field, or narrow the limits");
            }
            fields.append(text);
        }
        return fields.toString();
    }
}
