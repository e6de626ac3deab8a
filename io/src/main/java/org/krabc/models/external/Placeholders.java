package org.krabc.models.external;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names in braces in a command's arguments. {@code {{name}}} stands for the text {@code {name}} itself. */
public final class Placeholders {
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*(?:\\[\\d+])?";
    private static final Pattern BRACES = Pattern.compile("\\{(\\{" + NAME + "})}|\\{([^{}]+)}");

    private Placeholders() {}

    /** The known names in an argument, and all else that looks like one: not awk's blocks, nor a shell's ${HOME}. */
    public static List<String> in(String argument, Collection<String> known) {
        List<String> names = new ArrayList<>();
        for (Matcher braces = BRACES.matcher(argument); braces.find(); ) {
            String name = braces.group(2);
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
                                : values.getOrDefault(braces.group(2), braces.group())));
    }
}
