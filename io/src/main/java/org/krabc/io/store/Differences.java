package org.krabc.io.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says how two JSON values differ. */
public final class Differences {
    private static final int MOST_NAMED = 5;
    private static final int LONGEST = 60;
    private static final int CONTEXT = 20;

    private Differences() {}

    /** The keys that differ, with both values; empty if none does. */
    public static Optional<String> between(JsonNode stored, JsonNode wanted) {
        List<String> found = new ArrayList<>();
        collect("", stored, wanted, found);
        String named = String.join("; ", found.subList(0, Math.min(MOST_NAMED, found.size())));
        String rest = found.size() > MOST_NAMED ? "; and " + (found.size() - MOST_NAMED) + " more" : "";
        return found.isEmpty() ? Optional.empty() : Optional.of(named + rest);
    }

    private static void collect(String key, JsonNode stored, JsonNode wanted, List<String> found) {
        if (stored.isObject() && wanted.isObject()) {
            Set<String> names = new LinkedHashSet<>();
            stored.fieldNames().forEachRemaining(names::add);
            wanted.fieldNames().forEachRemaining(names::add);
            for (String name : names) {
                collect(key.isEmpty() ? name : key + "." + name, stored.path(name), wanted.path(name), found);
            }
        } else if (!stored.equals(wanted)) {
            String was = text(stored);
            String now = text(wanted);
            // Long values are shown from just before where they part.
            int parting = Arrays.mismatch(was.toCharArray(), now.toCharArray());
            int from = parting > LONGEST - CONTEXT ? parting - CONTEXT : 0;
            found.add(key + " was " + brief(was, from) + " and is now " + brief(now, from));
        }
    }

    private static String text(JsonNode value) {
        return value.isMissingNode() ? "absent" : value.toString();
    }

    private static String brief(String text, int from) {
        int to = Math.min(text.length(), from + LONGEST);
        return (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : "");
    }
}
