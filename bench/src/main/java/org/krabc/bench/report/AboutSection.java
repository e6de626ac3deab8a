package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.report.Block.Warning;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.io.store.Provenance;

/** How a run was made: its settings, machine, methods, tuning and mishaps. */
final class AboutSection {
    private AboutSection() {}

    /** What a reader must know before any number. */
    static List<Block> warnings(Results results) {
        List<Block> warnings = new ArrayList<>(warnings(List.of(results)));
        PaperReading reading = results.run().settings().reading();
        if (reading != PaperReading.TUNED) {
            warnings.add(new Warning("This is the reading '" + reading + "'. " + reading.meaning()));
        }
        return warnings;
    }

    /** The same for runs that are reported as one. */
    static List<Block> warnings(List<Results> parts) {
        Run run = parts.get(0).run();
        List<Trial> trials = parts.stream().flatMap(part -> part.all().stream()).toList();
        int planned = parts.stream().mapToInt(part -> part.run().size()).sum();
        long failed = trials.stream().filter(Trial::failed).count();
        List<Block> warnings = new ArrayList<>();
        if (trials.size() < planned) {
            warnings.add(new Warning("This run is incomplete: " + trials.size() + " of " + planned + " trials are"
                    + " finished. Unfinished rows get no test. The same command continues it."));
        }
        long unpaired = parts.stream()
                .flatMap(part -> part.all().stream()
                        .filter(trial -> !trial.data().isEmpty())
                        .collect(Collectors.groupingBy(
                                trial -> List.of(trial.experiment(), trial.trial()),
                                Collectors.mapping(Trial::data, Collectors.toSet())))
                        .values()
                        .stream())
                .filter(checksums -> checksums.size() > 1)
                .count();
        if (unpaired > 0) {
            warnings.add(
                    new Warning(
                            "In " + unpaired
                                    + " trials the rows did not all get the same data, so the paired tests do not hold. A simulator must take all its randomness from its seed."));
        }
        if (run.settings().quick()) {
            warnings.add(new Warning("This is a quick run, on a fraction of the usual budgets and trials. It shows"
                    + " that everything works, not how accurate a method is."));
        }
        if (run.settings().automaticFeatures()) {
            warnings.add(new Warning("Every method had automatic features and its default settings."));
        }
        if (failed > 0) {
            warnings.add(new Warning(failed + " of " + trials.size() + " trials failed. They are left out of the means,"
                    + " and count as losses in the tests."));
        }
        return warnings;
    }

    static List<Block> of(Results results) {
        Run run = results.run();
        List<Block> blocks = new ArrayList<>(List.of(new Heading("About this run")));
        blocks.add(new Text("Seed " + run.settings().seed() + ". Run by " + describe(run.provenance()) + "."));
        run.continuedBy().forEach(other -> blocks.add(new Text("Continued by " + describe(other) + ".")));
        run.settings()
                .files()
                .forEach((option, hash) -> blocks.add(new Text(StringUtils.capitalize(option) + ": " + hash)));
        blocks.add(new Table(
                "Methods",
                3,
                List.of("method", "origin", "what it is"),
                run.methods().stream()
                        .map(row -> List.of(
                                row.name(),
                                row.origin().name().toLowerCase(Locale.ROOT),
                                row.description()
                                        + (row.values().isEmpty()
                                                ? ""
                                                : "; the values in its name were given by hand")))
                        .toList()));
        List<Choice> choices = run.choices();
        if (choices.isEmpty()) {
            blocks.add(new Text("Every method ran with its default settings."));
        } else {
            blocks.add(new Text("Tuning spent "
                    + choices.stream().mapToLong(Choice::simulations).sum()
                    + " simulations on pilot data, once, outside the trials' budgets. A stable law that is not listed"
                    + " takes the settings of the nearest dimension; a method that is not listed has its defaults."));
            blocks.add(new Fold("Tuned settings", List.of(tuning(choices))));
        }
        mishaps(results, "Failures", trial -> trial.failed() ? List.of(trial.failure()) : List.of())
                .forEach(blocks::add);
        mishaps(results, "The methods' warnings", Trial::warnings).forEach(blocks::add);
        return blocks;
    }

    static Table tuning(List<Choice> choices) {
        return tuning("Tuned settings, and what the search for them cost", choices);
    }

    static Table tuning(String title, List<Choice> choices) {
        return new Table(
                title,
                4,
                List.of("experiment", "method", "settings", "why", "tried", "pilots", "simulations"),
                choices.stream()
                        .map(choice -> List.of(
                                choice.experiment(),
                                choice.method(),
                                choice.values().entrySet().stream()
                                        .map(entry -> entry.getKey() + " = " + Numbers.full(entry.getValue()))
                                        .collect(Collectors.joining(", ")),
                                choice.finding(),
                                String.valueOf(choice.tried()),
                                String.valueOf(choice.pilots()),
                                String.valueOf(choice.simulations())))
                        .toList());
    }

    private static Stream<Block> mishaps(Results results, String title, Function<Trial, List<String>> messages) {
        List<List<String>> rows = new ArrayList<>();
        for (Run.Plan plan : results.run().experiments()) {
            for (Run.Row row : results.run().rows(plan)) {
                List<List<String>> found = results.trials(plan.name(), row.name()).stream()
                        .map(messages)
                        .filter(said -> !said.isEmpty())
                        .toList();
                if (!found.isEmpty()) {
                    String first = found.get(0).get(0);
                    String excerpt = first.length() > 120 ? first.substring(0, 117) + "..." : first;
                    rows.add(List.of(plan.name(), row.name(), excerpt, String.valueOf(found.size())));
                }
            }
        }
        Table table = new Table(title, 3, List.of("experiment", "method", "the first message", "trials"), rows);
        return rows.isEmpty() ? Stream.empty() : Stream.of(new Fold(title, List.of(table)));
    }

    static String describe(Provenance origin) {
        return "krabc " + origin.version() + ", commit " + origin.commit() + ", with " + origin.jvm() + " on "
                + origin.processor() + " (" + origin.cores() + " cores)";
    }
}
