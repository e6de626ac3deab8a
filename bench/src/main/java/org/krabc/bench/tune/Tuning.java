package org.krabc.bench.tune;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.PaperReading;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/**
 * Tuned settings: the contents of a {@code tuned.json}.
 *
 * @param reading under which they were searched; absent in format 1, which knew only the first
 */
@JsonPropertyOrder({"format", "reading"})
public record Tuning(
        int format,
        List<Choice> choices,
        @JsonSetter(nulls = Nulls.SET) PaperReading reading) {
    static final int FORMAT = 3;
    static final String FILE = "tuned.json";

    /** Gives the reading the meaning that it had in its format. */
    public Tuning {
        reading = PaperReading.stored(reading, format);
        format = FORMAT;
    }

    /**
     * The outcome of one search.
     *
     * @param tried how many combinations of settings it scored
     * @param simulations all that it spent, none of which count against a trial's budget
     * @param finding why these values were taken, in words; empty in the files of the first release
     */
    public record Choice(
            String experiment,
            String method,
            Map<String, Double> values,
            int tried,
            long simulations,
            int pilots,
            long seed,
            String commit,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String finding) {

        /** Sorts the values by name. */
        public Choice {
            values = new TreeMap<>(values);
        }

        private String key() {
            return method + " on " + experiment;
        }
    }

    /** The settings that come with krabc. */
    public static Tuning shipped() {
        return shipped(PaperReading.TUNED);
    }

    /** Those of one of the readings that are {@link PaperReading#offered}. */
    public static Tuning shipped(PaperReading reading) {
        String file = reading + ".json";
        return Json.parse(WholeFile.resource(Tuning.class, file), file, Tuning.class, FORMAT);
    }

    /** The settings in a file, which must name only experiments, methods and settings that exist. */
    public static Tuning read(Path file) {
        Tuning tuning = Json.read(file, Tuning.class, FORMAT);
        tuning.check(file.toString());
        return tuning;
    }

    /** The choice for an experiment; in a family such as {@code stable-d}, the one whose d is nearest by ratio. */
    public Optional<Choice> find(String experiment, String method) {
        return choices.stream()
                .filter(choice -> choice.method().equals(method))
                .filter(choice -> family(choice.experiment()).equals(family(experiment)))
                .min(Comparator.comparingDouble(
                        choice -> Math.abs(Math.log(size(choice.experiment()) / size(experiment)))));
    }

    /** These settings, with newer choices in place of those for the same experiment and method. */
    Tuning with(List<Choice> newer) {
        List<Choice> merged = new ArrayList<>(choices);
        newer.forEach(choice -> merged.removeIf(old -> old.key().equals(choice.key())));
        merged.addAll(newer);
        merged.sort(
                Comparator.comparingInt((Choice choice) -> Experiments.names().indexOf(choice.experiment()))
                        .thenComparing(Choice::method));
        return new Tuning(FORMAT, merged, reading);
    }

    void check(String source) {
        List<String> runs = Methods.withChecks().stream()
                .map(method -> reading.isBlind() ? method.run() : method.name())
                .distinct()
                .toList();
        Set<String> seen = new HashSet<>();
        for (Choice choice : choices) {
            require(source, "experiment", choice.experiment(), Experiments.names());
            require(source, "method with settings of its own", choice.method(), runs);
            if (!seen.add(choice.key())) {
                throw new InputException(source + " has two choices for " + choice.key() + "; delete one");
            }
            List<Method.Setting> settings =
                    Methods.find(choice.method()).orElseThrow().settings();
            choice.values().forEach((name, value) -> checkValue(source + ", " + choice.key(), name, value, settings));
        }
    }

    private static void checkValue(String place, String name, double value, List<Method.Setting> settings) {
        if (settings.isEmpty()) {
            throw new InputException(place + ": this method has no settings; delete the choice");
        }
        List<String> names = settings.stream().map(Method.Setting::name).toList();
        require(place, "setting", name, names);
        Method.Setting setting = settings.get(names.indexOf(name));
        double low = Math.min(setting.least(), setting.candidates().get(0));
        double high = setting.most();
        if (!(value >= low && value <= high)) {
            throw new InputException(place + ": " + name + " is " + value + "; give " + low + " to " + high);
        }
    }

    private static void require(String place, String kind, String name, List<String> known) {
        if (!known.contains(name)) {
            throw new InputException(place + ": there is no " + kind + " '" + name + "'; " + Names.hint(name, known));
        }
    }

    private static String family(String experiment) {
        return experiment.replaceFirst("-\\d+$", "");
    }

    private static double size(String experiment) {
        String family = family(experiment);
        return family.equals(experiment) ? 1 : Double.parseDouble(experiment.substring(family.length() + 1));
    }
}
