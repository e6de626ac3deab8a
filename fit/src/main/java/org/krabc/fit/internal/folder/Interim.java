package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.krabc.InputException;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * What an unfinished fit would answer. Nothing rests on it, and the folder drops it with its result.
 *
 * @param estimate each number or word by its label, as it is shown
 */
public record Interim(int format, int simulations, Map<String, String> estimate) {
    static final String FILE = "interim.json";
    private static final int FORMAT = 1;

    static Interim of(ParameterSpace space, Theta theta, int simulations) {
        Map<String, String> shown = new LinkedHashMap<>();
        List<String> labels = space.labels();
        double[] values = theta.values();
        for (int j = 0; j < values.length; j++) {
            String label = labels.get(j);
            Optional<String> word = theta.names().contains(label) ? theta.word(label) : Optional.empty();
            shown.put(label, word.orElse(String.format(Locale.ROOT, "%.4g", values[j])));
        }
        return new Interim(FORMAT, simulations, shown);
    }

    /** That of a folder, unless it has none, or a power cut has left it empty. */
    public static Optional<Interim> in(Path folder) {
        try {
            return Optional.of(folder.resolve(FILE))
                    .filter(Files::exists)
                    .map(file -> Json.read(file, Interim.class, FORMAT));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    void writeTo(Path folder) {
        WholeFile.writeUnsynced(folder.resolve(FILE), Json.line(this) + "\n");
    }

    /** As in {@code a = 1.234, b = 56.78}. */
    public String text() {
        return estimate.entrySet().stream()
                .map(each -> each.getKey() + " = " + each.getValue())
                .collect(Collectors.joining(", "));
    }
}
