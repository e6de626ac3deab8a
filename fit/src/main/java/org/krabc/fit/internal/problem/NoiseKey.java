package org.krabc.fit.internal.problem;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.krabc.data.Data;
import org.krabc.fit.internal.console.Names;
import org.krabc.noise.Noise.Part;
import org.krabc.noise.internal.LawChoice;

/** Reads the key noise of [data]. */
public final class NoiseKey {
    private static final String KEY = "noise";
    private static final String AUTO = "auto";

    private NoiseKey() {}

    /** The parts that it lists; none if they are to be chosen. */
    public static Set<Part> read(Section section, Data data) {
        List<String> known = Stream.concat(Stream.of(Part.values()).map(Part::toString), Stream.of(AUTO))
                .toList();
        List<String> words = section.texts(KEY).stream()
                .map(word -> word.strip().toLowerCase(Locale.ROOT))
                .toList();
        Set<Part> parts = new TreeSet<>();
        for (String word : words.equals(List.of(AUTO)) ? List.<String>of() : words) {
            if (!known.contains(word) || word.equals(AUTO)) {
                throw section.error(
                        KEY,
                        word.equals(AUTO)
                                ? "auto goes with no part; give one or the other"
                                : "there is no noise '" + word + "'; " + Names.hint(word, known));
            }
            parts.add(Part.valueOf(word.toUpperCase(Locale.ROOT)));
        }
        LawChoice.obstacle(data, parts).ifPresent(obstacle -> {
            throw section.error(KEY, obstacle + "; choose other parts, or remove this key");
        });
        return parts;
    }
}
