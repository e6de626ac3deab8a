package org.krabc.bench.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.InputException;

/** The experiments by name, in the paper's order. */
public final class Experiments {
    /** The stable law has up to this many. The paper stops at 16. */
    public static final int MOST_DIMENSIONS = 64;

    private static final int PAPER_DIMENSIONS = 16;
    private static final Map<String, Function<PedestrianFiles, Experiment>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("gaussian", files -> new GaussianExperiment());
        ALL.put("autocorrection", files -> new AutocorrectionExperiment());
        ALL.put("blowfly", files -> new BlowflyExperiment());
        IntStream.rangeClosed(2, MOST_DIMENSIONS)
                .forEach(d -> ALL.put("stable-" + d, files -> new StableExperiment(d)));
        ALL.put("mixture", files -> new MixtureExperiment());
        ALL.put("pedestrian", PedestrianExperiment::new);
    }

    private Experiments() {}

    /** Every name. */
    public static List<String> all() {
        return List.copyOf(ALL.keySet());
    }

    /** Those of the paper. */
    public static List<String> names() {
        return all().stream()
                .filter(name -> !name.startsWith("stable-")
                        || Integer.parseInt(name.substring("stable-".length())) <= PAPER_DIMENSIONS)
                .toList();
    }

    /** The experiments that a name stands for: itself, the paper's part of a family such as {@code stable}, or none. */
    public static List<String> expand(String name) {
        return ALL.containsKey(name)
                ? List.of(name)
                : names().stream().filter(known -> known.startsWith(name + "-")).toList();
    }

    /** The experiment with this name. */
    public static Experiment create(String name, PedestrianFiles files) {
        Function<PedestrianFiles, Experiment> factory = ALL.get(name);
        if (factory == null) {
            throw new InputException("there is no experiment '" + name + "'; `krabc list` shows the names");
        }
        return factory.apply(files);
    }
}
