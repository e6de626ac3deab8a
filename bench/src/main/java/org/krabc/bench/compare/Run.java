package org.krabc.bench.compare;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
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

    /** A method, as a row of the tables. */
    public record Row(String name, String description, Method.Origin origin) {
        /** Checks the name. A spreadsheet takes one that starts with a letter for text. */
        public Row {
            if (origin != Method.Origin.ADDED || !name.matches("\\p{L}\\P{C}*")) {
                requirePlain(name);
            }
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
     * @param fewerTrials by method, for those that have fewer than {@code trials}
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
                    || fewerTrials.values().stream().anyMatch(count -> count < 1 || count > trials)) {
                throw new IllegalArgumentException(name + " has no errors, or an impossible number of trials");
            }
        }

        /** The number of trials of one method. */
        public int trials(String method) {
            return fewerTrials.getOrDefault(method, trials);
        }

        /** The name of the error that figures show. */
        public String headline() {
            return errors.get(0);
        }

        /** A row's own choice, or else that of the run that it reads, over the defaults. */
        Map<String, Double> values(Method row) {
            Map<String, Double> values = new TreeMap<>();
            row.settings().forEach(setting -> values.put(setting.name(), setting.start()));
            Stream.of(row.name(), row.run())
                    .flatMap(method ->
                            tuned.stream().filter(choice -> choice.method().equals(method)))
                    .findFirst()
                    .ifPresent(choice -> values.putAll(choice.values()));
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

    /** The methods that apply to an experiment. */
    public List<Row> rows(Plan plan) {
        return methods.stream()
                .filter(row -> !plan.skipped().containsKey(row.name()))
                .toList();
    }

    /** The lines that {@code trials.jsonl} has when the run is over. */
    public int size() {
        return experiments.stream()
                .flatMapToInt(plan -> rows(plan).stream().mapToInt(row -> plan.trials(row.name())))
                .sum();
    }

    /** What a row is allowed in each trial of an experiment. */
    Terms terms(Plan plan, Method row) {
        boolean asInPaper = settings.reading().comparesAsPaper(plan.name());
        return new Terms(plan.budget(), plan.batch(), settings.automaticFeatures(), plan.values(row), asInPaper);
    }

    /** These names go into file names and spreadsheets. */
    private static void requirePlain(String name) {
        if (!name.matches("[a-z][a-z0-9_-]*")) {
            throw new IllegalArgumentException("'" + name + "' is not a name that krabc gives");
        }
    }
}
