package org.krabc.bench.compare;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.store.Provenance;

/**
 * The contents of {@code run.json}: what was asked for, and all that a report needs besides the trials.
 *
 * @param continuedBy the other builds or machines, if any, that ran some of the trials
 */
public record Run(
        int format,
        Settings settings,
        Provenance provenance,
        List<Provenance> continuedBy,
        List<Row> methods,
        List<Plan> experiments) {

    static final int FORMAT = 3;

    /** Gives the reading the meaning that it had in its format. */
    public Run {
        settings = settings.under(PaperReading.stored(settings.reading(), format));
        format = FORMAT;
    }

    /**
     * What the command asked for.
     *
     * @param trials by experiment
     * @param files a checksum of each file, problem or program that was given, by option
     * @param reading absent in format 1, which knew only the first
     */
    public record Settings(
            long seed,
            boolean quick,
            boolean automaticFeatures,
            List<String> experiments,
            List<String> methods,
            Map<String, Integer> trials,
            Map<String, String> files,
            @JsonSetter(nulls = Nulls.SET) PaperReading reading) {
        /** Fills in an absent reading. */
        public Settings {
            reading = Objects.requireNonNullElse(reading, PaperReading.TUNED);
        }

        private Settings under(PaperReading other) {
            return new Settings(seed, quick, automaticFeatures, experiments, methods, trials, files, other);
        }
    }

    /**
     * A row of the tables: a method, and any values that were set for it.
     *
     * @param name as in {@code kr-abc[batch=50,delta=0.01]}
     * @param values by setting. Any method has a {@link #BUDGET}, and some a {@link #BATCH}
     */
    public record Row(
            String name,
            String description,
            Method.Origin origin,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            Map<String, String> values)
            implements Serializable {
        public static final String BUDGET = "budget";
        public static final String BATCH = "batch";

        /** Checks the name. A spreadsheet takes one that starts with a letter for text. */
        public Row {
            values = new TreeMap<>(values);
            if (!name.endsWith(suffix(values))) {
                throw new IllegalArgumentException("the name '" + name + "' does not end with its row's values");
            }
            if (origin != Method.Origin.ADDED || !name.matches("\\p{L}\\P{C}*")) {
                requirePlain(name.substring(0, name.length() - suffix(values).length()));
            }
        }

        /** A method with the reading's settings. */
        public static Row of(Method method) {
            return new Row(method.name(), method.description(), method.origin(), Map.of());
        }

        /** The name without the values. */
        public String method() {
            return name.substring(0, name.length() - suffix(values).length());
        }

        /** The same method, with these values in place of its own. */
        public Row with(Map<String, String> others) {
            return new Row(method() + suffix(new TreeMap<>(others)), description, origin, others);
        }

        /** This row without one of its values. */
        public Row without(String setting) {
            Map<String, String> rest = new TreeMap<>(values);
            rest.remove(setting);
            return with(rest);
        }

        /** The number that was set, if one was. */
        public OptionalInt count(String setting) {
            return values.containsKey(setting)
                    ? OptionalInt.of(Integer.parseInt(values.get(setting)))
                    : OptionalInt.empty();
        }

        private static String suffix(Map<String, String> values) {
            return values.isEmpty()
                    ? ""
                    : values.entrySet().stream().map(Object::toString).collect(Collectors.joining(",", "[", "]"));
        }
    }

    /**
     * One experiment of the run.
     *
     * @param truth the true values by label
     * @param errors the names of its error metrics, the headline one first
     * @param skipped why a method does not apply, by method
     * @param tuned the settings in use; other methods use their defaults
     * @param scenes pictures of the model at the truth
     * @param fewerTrials by row, for those that have fewer than {@code trials}; 0 for a row that only other experiments have
     */
    public record Plan(
            String name,
            String description,
            int trials,
            int budget,
            int batch,
            Map<String, Double> truth,
            List<String> errors,
            Map<String, String> skipped,
            List<Tuning.Choice> tuned,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<Scene> scenes,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            Map<String, Integer> fewerTrials) {

        /** Checks the names, and that there is something to report. */
        public Plan {
            requirePlain(name);
            errors.forEach(Run::requirePlain);
            if (errors.isEmpty()
                    || trials < 1
                    || trials > Request.MOST_TRIALS
                    || fewerTrials.values().stream().anyMatch(count -> count < 0 || count > trials)) {
                throw new IllegalArgumentException(name + " has no errors, or an impossible number of trials");
            }
        }

        /** The number of trials of one row of the run. */
        public int trials(String row) {
            return skipped.containsKey(row) ? 0 : fewerTrials.getOrDefault(row, trials);
        }

        /** The name of the error that figures show. */
        public String headline() {
            return errors.get(0);
        }

        /** This experiment with other rows, which have so many trials. Empty if none has any. */
        Optional<Plan> withRows(Map<String, Integer> counts, Map<String, String> reasons, List<Tuning.Choice> choices) {
            int most = counts.values().stream().max(Integer::compare).orElse(0);
            Map<String, Integer> fewer = new TreeMap<>(counts);
            fewer.entrySet().removeIf(row -> row.getValue() == most || reasons.containsKey(row.getKey()));
            return most == 0
                    ? Optional.empty()
                    : Optional.of(new Plan(
                            name, description, most, budget, batch, truth, errors, reasons, choices, scenes, fewer));
        }

        Plan withBudget(int other) {
            return new Plan(
                    name, description, trials, other, batch, truth, errors, skipped, tuned, scenes, fewerTrials);
        }

        /** What was set for a row, over its method's own choice or else that of the run that it reads, over the defaults. */
        private Map<String, Double> values(Row row) {
            Optional<Method> known = Methods.find(row.method());
            List<Method.Setting> settings = known.map(Method::settings).orElse(List.of());
            Map<String, Double> values = new TreeMap<>();
            settings.forEach(setting -> values.put(setting.name(), setting.start()));
            Stream.of(row.method(), known.map(Method::run).orElse(row.method()))
                    .flatMap(method ->
                            tuned.stream().filter(choice -> choice.method().equals(method)))
                    .findFirst()
                    .ifPresent(choice -> values.putAll(choice.values()));
            settings.stream()
                    .map(Method.Setting::name)
                    .filter(row.values()::containsKey)
                    .forEach(setting ->
                            values.put(setting, Double.valueOf(row.values().get(setting))));
            return values;
        }
    }

    /**
     * Where the walkers are at one time, in metres east (x) and north (y).
     *
     * @param streets x and y of one end, then of the other
     * @param walkers x, y and the number of the walker's group
     */
    public record Scene(double minutes, List<double[]> streets, List<double[]> walkers) {
        /** Checks the lengths. */
        public Scene {
            if (streets.stream().anyMatch(street -> street.length != 4)
                    || walkers.stream().anyMatch(walker -> walker.length != 3)) {
                throw new IllegalArgumentException("a street has four numbers, and a walker three");
            }
        }
    }

    /** This run, as another build or machine would begin it. */
    public Run by(Provenance other) {
        return new Run(format, settings, other, List.of(), methods, experiments);
    }

    /** Whether its experiments are the paper's, and not a problem file. */
    public boolean reproducesPaper() {
        return !settings.files().containsKey(ExperimentSource.PROBLEM);
    }

    /** The experiment with this name, if the run has it. */
    public Optional<Plan> experiment(String name) {
        return experiments.stream().filter(plan -> plan.name().equals(name)).findFirst();
    }

    /** The tuned settings of all its experiments. */
    public List<Tuning.Choice> choices() {
        return experiments.stream()
                .flatMap(plan -> plan.tuned().stream())
                .distinct()
                .toList();
    }

    /** The rows that an experiment has. */
    public List<Row> rows(Plan plan) {
        return methods.stream().filter(row -> plan.trials(row.name()) > 0).toList();
    }

    /** The row of this name, if the run has it. */
    public Optional<Row> row(String name) {
        return methods.stream().filter(row -> row.name().equals(name)).findFirst();
    }

    /** The trials of a row on an experiment; 0 if the run lacks either. */
    public int trials(String experiment, String row) {
        return row(row).flatMap(any -> experiment(experiment))
                .map(plan -> plan.trials(row))
                .orElse(0);
    }

    /** This run with other rows, experiments and files. */
    Run with(List<Row> rows, List<Plan> plans, Map<String, String> files) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        plans.forEach(plan -> counts.put(plan.name(), plan.trials()));
        Settings all = new Settings(
                settings.seed(),
                settings.quick(),
                settings.automaticFeatures(),
                List.copyOf(counts.keySet()),
                rows.stream().map(Row::name).toList(),
                counts,
                files,
                settings.reading());
        return new Run(format, all, provenance, continuedBy, rows, plans);
    }

    /** This run with other rows, each of which has the trials of the present row that it maps to. */
    Run with(Map<Row, Row> sources, UnaryOperator<Plan> change) {
        List<Plan> plans = new ArrayList<>();
        for (Plan plan : experiments) {
            Map<String, Integer> counts = new LinkedHashMap<>();
            Map<String, String> reasons = new LinkedHashMap<>();
            sources.forEach((row, source) -> {
                counts.put(row.name(), plan.trials(source.name()));
                Optional.ofNullable(plan.skipped().get(source.name()))
                        .ifPresent(reason -> reasons.put(row.name(), reason));
            });
            List<Tuning.Choice> choices = plan.tuned().stream()
                    .filter(choice -> sources.keySet().stream().anyMatch(row -> reads(row, choice)))
                    .toList();
            plan.withRows(counts, reasons, choices).map(change).ifPresent(plans::add);
        }
        return with(List.copyOf(sources.keySet()), plans, settings.files());
    }

    /** Whether a choice is for a row's method, or for the one whose run it reads. */
    static boolean reads(Row row, Tuning.Choice choice) {
        return choice.method().equals(row.method())
                || Methods.find(row.method())
                        .filter(method -> method.run().equals(choice.method()))
                        .isPresent();
    }

    /** The lines that {@code trials.jsonl} has when the run is over. */
    public int size() {
        return experiments.stream()
                .flatMapToInt(plan -> rows(plan).stream().mapToInt(row -> plan.trials(row.name())))
                .sum();
    }

    /** What a row is allowed in each trial of an experiment. */
    Terms terms(Plan plan, Row row) {
        boolean asInPaper = settings.reading().comparesAsPaper(plan.name());
        return new Terms(
                row.count(Row.BUDGET).orElse(plan.budget()),
                row.count(Row.BATCH).orElse(plan.batch()),
                settings.automaticFeatures(),
                plan.values(row),
                asInPaper);
    }

    /** These names go into file names and spreadsheets. */
    private static void requirePlain(String name) {
        if (!name.matches("[a-z][a-z0-9_-]*")) {
            throw new IllegalArgumentException("'" + name + "' is not a name that krabc gives");
        }
    }
}
