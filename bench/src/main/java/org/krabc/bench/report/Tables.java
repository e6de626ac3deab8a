package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Interval;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;

/** The tables that every experiment has, with a row for each method. */
final class Tables {
    static final String KEY = "Cells are the mean over the trials, with the standard deviation in brackets. ★ marks a"
            + " method that is significantly better than every other one on the same features. The paper's CPU times are"
            + " from other hardware, and for reference only.";
    static final String DATA_ERROR =
            "The data error is the paper's: the linear-time energy distance between the observed data and one simulation at the estimate, taken as 0 where it is negative. The printed values have no stated scale, so compare the methods' order and not the sizes. The all-pairs energy distance of the same data is far less noisy and ignores their order; it is unbiased, so it can be negative. The pedestrians have the L1 distance of the counts in its place.";

    private Tables() {}

    /** A column of a table whose rows are methods. */
    record Column(String name, Function<String, String> cell) {}

    static Table byMethod(String title, List<String> methods, List<Column> columns) {
        List<Column> all = new ArrayList<>(List.of(new Column("method", method -> method)));
        all.addAll(columns);
        return new Table(
                title,
                1,
                all.stream().map(Column::name).toList(),
                methods.stream()
                        .map(method -> all.stream()
                                .map(column -> column.cell().apply(method))
                                .toList())
                        .toList());
    }

    /** The paper's table. A narrow one, for the terminal, has the paper's figures for the errors only. */
    static Table main(Scores scores, boolean narrow) {
        List<Column> columns = new ArrayList<>();
        for (String metric : scores.plan().errors()) {
            Optional<String> best = scores.best(metric);
            columns.add(new Column(
                    scores.label(metric),
                    method ->
                            star(best, method) + scores.summary(method, metric).text()));
            printed(scores, metric).ifPresent(columns::add);
        }
        for (String metric : scores.shares()) {
            columns.add(new Column(
                    metric + ", %",
                    method -> Numbers.whole(100 * scores.summary(method, metric).mean())));
        }
        List<String> others = Stream.concat(
                        scores.dataErrors().stream().limit(narrow ? 1 : 2), Stream.of(Trial.CPU_SECONDS))
                .toList();
        for (String metric : others) {
            Function<RowSummary, String> text = narrow ? summary -> Numbers.brief(summary.mean()) : RowSummary::text;
            columns.add(new Column(
                    scores.label(metric),
                    method -> text.apply(scores.summary(method, metric))
                            + (metric.equals(Trial.CPU_SECONDS) && ranElsewhere(scores, method) ? " †" : "")));
            printed(scores, metric).filter(column -> !narrow).ifPresent(columns::add);
        }
        if (!narrow) {
            columns.add(new Column(
                    "simulations",
                    method -> Numbers.whole(
                            scores.summary(method, Trial.SIMULATIONS).mean())));
        }
        columns.add(new Column("trials", method -> count(scores, method)));
        Run.Plan plan = scores.plan();
        String title = (scores.hasOwnBudget() ? Paper.tableOf(scores.subject()) : "") + scores.name() + ": "
                + plan.description() + " (budget " + plan.budget() + ")";
        return byMethod(title, scores.methods(), columns).named(scores.key());
    }

    static Table tests(Scores scores) {
        List<Column> columns = new ArrayList<>();
        for (String metric : scores.plan().errors()) {
            Map<String, PairedTest> tests = scores.against(Scores.KR_ABC, scores.methods(), metric);
            columns.add(new Column(
                    "median " + scores.label(metric),
                    method -> Numbers.brief(scores.summary(method, metric).median())));
            columns.add(new Column(
                    "95% interval of the mean",
                    method -> text(scores.summary(method, metric).interval())));
            columns.add(new Column(
                    "against kr-abc",
                    method -> Optional.ofNullable(tests.get(method))
                            .map(test -> test.outcome() + ", p = " + Numbers.brief(test.p(), 2))
                            .orElse(Numbers.NONE)));
        }
        return byMethod(scores.name() + ": intervals and tests", scores.methods(), columns)
                .named(scores.key() + "-tests");
    }

    /** The supplement's table for the blowfly. */
    static Table byParameter(Scores scores) {
        List<Column> columns = new ArrayList<>();
        List<Map.Entry<String, Double>> truth =
                List.copyOf(scores.plan().truth().entrySet());
        IntStream.range(0, truth.size()).forEach(j -> {
            String label = truth.get(j).getKey();
            columns.add(new Column(
                    label,
                    method -> new RowSummary(scores.successes(method).stream()
                                    .mapToDouble(trial -> trial.estimate().getOrDefault(label, Double.NaN))
                                    .map(value -> Math.abs(value / truth.get(j).getValue() - 1)))
                            .text()));
            printed(scores, "error_" + (j + 1)).ifPresent(columns::add);
        });
        return byMethod("Table 5. " + scores.name() + ": relative error by parameter", scores.methods(), columns);
    }

    /** Says so if a table mixes rows that are given features with one that is not. */
    static List<Block> unlike(Scores scores) {
        List<String> own =
                scores.contestants().stream().filter(scores::isUnlike).toList();
        return own.isEmpty() || own.size() == scores.contestants().size()
                ? List.of()
                : List.of(new Note("Not given the experiment's features, so not like for like and never marked best: "
                        + String.join(", ", own) + "."));
    }

    /** Which methods do not apply, and why. */
    static List<Block> skipped(Scores scores) {
        String reasons = scores.plan().skipped().entrySet().stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining("; "));
        return reasons.isEmpty() ? List.of() : List.of(new Note("Does not apply: " + reasons + "."));
    }

    /** Why numbers are not what they seem. */
    static List<Block> caveats(Scores scores) {
        List<Block> notes = new ArrayList<>();
        if (scores.truthIsOrigin()) {
            notes.add(new Note("No method is marked best here: the truth is 0, which is also where an estimate ends"
                    + " whose weights vanish."));
        }
        String elsewhere = scores.methods().stream()
                .filter(method -> ranElsewhere(scores, method))
                .flatMap(method -> scores.processors(method).stream())
                .distinct()
                .collect(Collectors.joining("; "));
        if (!elsewhere.isEmpty()) {
            notes.add(new Note("† Timed on another processor (" + elsewhere + ") than the run began on ("
                    + scores.results().run().provenance().processor()
                    + "), so not comparable with the unmarked times."));
        }
        Footnotes.beside(scores).map(Note::new).ifPresent(notes::add);
        return notes;
    }

    private static boolean ranElsewhere(Scores scores, String method) {
        return !Set.of(scores.results().run().provenance().processor()).containsAll(scores.processors(method));
    }

    /** How many fits had each kind of warning. A run of an earlier release noted no kinds. */
    private static String byKind(List<Trial> trials) {
        Map<Caveat.Kind, Long> counts = trials.stream()
                .flatMap(trial -> trial.kinds().stream().distinct())
                .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .map(entry -> entry.getKey().name().toLowerCase(Locale.ROOT) + " " + entry.getValue())
                        .collect(Collectors.joining(", ", " (", ")"));
    }

    /** How many fits of each method warned. Their messages are in the account of the run. */
    static List<Block> warned(List<Scores> experiments) {
        Map<String, List<Trial>> byMethod = experiments.stream()
                .flatMap(scores -> scores.methods().stream().flatMap(method -> scores.successes(method).stream()))
                .collect(Collectors.groupingBy(Trial::method, LinkedHashMap::new, Collectors.toList()));
        String counts = byMethod.entrySet().stream()
                .flatMap(entry -> Stream.of(entry.getValue().stream()
                                .filter(trial -> !trial.warnings().isEmpty())
                                .count())
                        .filter(count -> count > 0)
                        .map(count -> entry.getKey() + " " + count + " of "
                                + entry.getValue().size() + byKind(entry.getValue())))
                .collect(Collectors.joining(", "));
        return counts.isEmpty() ? List.of() : List.of(new Note("Fits that warned: " + counts + "."));
    }

    static String star(Optional<String> best, String method) {
        return best.equals(Optional.of(method)) ? "★ " : "";
    }

    private static Optional<Column> printed(Scores scores, String metric) {
        return Optional.of(new Column("paper", method -> Paper.cell(scores.subject(), method, metric)))
                .filter(column -> scores.isOfPaperSize() && Paper.prints(scores.subject(), metric));
    }

    private static String count(Scores scores, String method) {
        int done = scores.trials(method).size();
        int failed = scores.failed(method);
        return done
                + (done < scores.plan().trials(method) ? " of " + scores.plan().trials(method) : "")
                + (failed > 0 ? ", " + failed + " failed" : "");
    }

    private static String text(Interval interval) {
        return Double.isNaN(interval.low())
                ? Numbers.NONE
                : Numbers.brief(interval.low()) + " to " + Numbers.brief(interval.high());
    }
}
