package org.krabc.bench.tune;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import java.util.stream.Stream;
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
     * @param checksum by which an edit to a file that {@code tune} wrote is seen; empty elsewhere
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
            @JsonSetter(nulls = Nulls.AS_EMPTY) String finding,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            String checksum) {

        /** Sorts the values by name. */
        public Choice {
            values = new TreeMap<>(values);
        }

        private Choice sealed() {
            String sum = Integer.toHexString(
                    List.of(experiment, method, Json.line(values)).hashCode());
            return new Choice(experiment, method, values, tried, simulations, pilots, seed, commit, finding, sum);
        }

        /** Whether its values are not those that its search found. One with no checksum may be a copy of one that ships. */
        private boolean isEdited(List<Choice> shipped) {
            return checksum.isEmpty()
                    ? shipped.stream()
                                    .anyMatch(other -> other.simulations == simulations
                                            && other.tried == tried
                                            && other.commit.equals(commit)
                                            && other.finding.equals(finding))
                            && shipped.stream().noneMatch(this::equals)
                    : !equals(sealed());
        }

        private Choice byHand() {
            return new Choice(experiment, method, values, 0, 0, 0, 0, "", "given by hand", "").sealed();
        }

        private String key() {
            return method + " on " + experiment;
        }
    }

    /** The settings that come with krabc. */
    public static Tuning shipped() {
        return shipped(PaperReading.TUNED);
    }

    /** Those of a reading. */
    public static Tuning shipped(PaperReading reading) {
        if (reading == PaperReading.HISTOGRAMS) {
            return new Tuning(FORMAT, shipped(PaperReading.BEST).choices(), reading)
                    .with(shipped(PaperReading.LITERAL).choices().stream()
                            .filter(choice -> reading.comparesAsPaper(choice.experiment()))
                            .toList());
        }
        String file = reading + ".json";
        return Json.parse(WholeFile.resource(Tuning.class, file), file, Tuning.class, FORMAT);
    }

    /** The settings in a file, which must name only experiments, methods and settings that exist. Edited ones lose their search's credit. */
    public static Tuning read(Path file) {
        Tuning tuning = Json.read(file, Tuning.class, FORMAT);
        tuning.check(file.toString());
        List<Choice> shipped = PaperReading.offered().stream()
                .flatMap(each -> shipped(each).choices().stream())
                .toList();
        return new Tuning(
                FORMAT,
                tuning.choices().stream()
                        .map(choice -> choice.isEdited(shipped) ? choice.byHand() : choice)
                        .toList(),
                tuning.reading());
    }

    /** These settings under a reading, and that reading's own for each method and family of experiments that they leave out. */
    public Tuning completed(PaperReading under) {
        Stream<Choice> missing = shipped(under).choices().stream()
                .filter(choice -> find(choice.experiment(), choice.method()).isEmpty());
        return new Tuning(FORMAT, Stream.concat(choices.stream(), missing).toList(), under);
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
        merged.replaceAll(Choice::sealed);
        merged.sort(Comparator.comparingInt((Choice choice) -> Experiments.all().indexOf(choice.experiment()))
                .thenComparing(Choice::method));
        return new Tuning(FORMAT, merged, reading);
    }

    void check(String source) {
        List<String> runs = Methods.known().stream()
                .map(method -> reading.isBlind() ? method.run() : method.name())
                .distinct()
                .toList();
        Set<String> seen = new HashSet<>();
        for (Choice choice : choices) {
            require(source, "experiment", choice.experiment(), Experiments.all());
            if (!seen.add(choice.key())) {
                throw new InputException(source + " has two choices for " + choice.key() + "; delete one");
            }
            // Only a search names a method that is not one of krabc's.
            if (choice.checksum().isEmpty() || Methods.find(choice.method()).isPresent()) {
                require(source, "method with settings of its own", choice.method(), runs);
                Method method = Methods.find(choice.method()).orElseThrow();
                choice.values()
                        .forEach((name, value) -> method.requireValue(source + ", " + choice.key(), name, value));
            }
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
