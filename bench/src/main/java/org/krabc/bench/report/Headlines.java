package org.krabc.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.compare.Run;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Tables.Column;
import org.krabc.bench.report.TrialTable.Source;
import org.krabc.bench.trial.PaperReading;

/** A whole run in one table: each method's mean errors, and what it was given. */
final class Headlines {
    private static final Set<String> ROW_READERS =
            Set.of("k2-abc", "msm", Claims.NOISY, Methods.LESS_NOISE, Methods.MORE_NOISE);

    private Headlines() {}

    /** Empty if no experiment ranks methods. */
    static List<Block> of(List<Scores> experiments) {
        return table(experiments, false).stream()
                .<Block>flatMap(table -> Stream.concat(
                        Stream.of(
                                table,
                                new Note(RowSummary.LOWEST
                                        + " Controls, and rows that are given other things than the rest, take no part. "
                                        + RowSummary.MEDIANS),
                                given(experiments.get(0).results().run())),
                        rowReaders(experiments.get(0).results().run()).stream()))
                .toList();
    }

    /** The table alone and narrow, for a terminal. */
    static List<Block> brief(List<Scores> experiments) {
        return table(experiments, true).<List<Block>>map(List::of).orElse(List.of());
    }

    private static Optional<Table> table(List<Scores> experiments, boolean narrow) {
        StableLawSection stable = StableLawSection.of(experiments);
        List<Source> sources = experiments.stream()
                .filter(scores -> !scores.truthIsOrigin())
                .flatMap(scores -> scores.plan().errors().stream()
                        .map(metric -> new Source(scores.name(), metric, heading(scores, metric, stable, narrow))))
                .toList();
        if (sources.isEmpty()) {
            return Optional.empty();
        }
        Scores any = experiments.get(0);
        ToDoubleBiFunction<String, String> means = any.table().pivot(sources);
        List<String> headings = sources.stream().map(Source::heading).distinct().toList();
        List<String> like = any.results().run().methods().stream()
                .filter(row -> row.origin() != Method.Origin.CONTROL && !any.isUnlike(row.name()))
                .map(Run.Row::name)
                .toList();
        BiFunction<String, String, String> cell = (method, heading) -> {
            List<Source> own = sources.stream()
                    .filter(source -> source.heading().equals(heading))
                    .toList();
            List<String> names = own.stream().map(Source::experiment).toList();
            String metric = own.get(0).metric();
            // As in the claims, a trial of several experiments is the mean of those with its number.
            int trials = names.stream()
                    .mapToInt(name -> any.table().values(name, method, metric).length)
                    .min()
                    .orElse(0);
            RowSummary byTrial = new RowSummary(
                    trials == 0
                            ? DoubleStream.empty()
                            : Arrays.stream(any.table().meansByTrial(names, method, metric, trials))
                                    .filter(Double::isFinite));
            return RowSummary.mark(RowSummary.lowest(like, other -> means.applyAsDouble(other, heading)), method)
                    + Numbers.brief(means.applyAsDouble(method, heading))
                    + byTrial.medianIfCarried();
        };
        return Optional.of(Tables.byMethod(
                "Mean errors over the trials" + (narrow ? " (• is the lowest)" : ""),
                any.results().run().methods().stream().map(Run.Row::name).toList(),
                headings.stream()
                        .map(heading -> new Column(heading, method -> cell.apply(method, heading)))
                        .toList()));
    }

    private static String heading(Scores scores, String metric, StableLawSection stable, boolean narrow) {
        if (stable.covers(scores)) {
            return narrow ? "stable" : "stable: " + stable.headline();
        }
        if (!narrow) {
            return scores.name() + ": " + scores.label(metric);
        }
        return scores.plan().errors().size() == 1
                ? scores.name()
                : scores.name() + " " + StringUtils.substringBefore(scores.label(metric), " ");
    }

    private static Optional<Note> rowReaders(Run run) {
        String names = run.methods().stream()
                .map(Run.Row::name)
                .filter(ROW_READERS::contains)
                .collect(Collectors.joining(", "));
        return Optional.of(new Note(
                        "Methods that compare the data's rows, and use features only if the data are one row of statistics: "
                                + names + "."))
                .filter(note -> !names.isEmpty());
    }

    private static Note given(Run run) {
        String unaided = run.methods().stream()
                .filter(row -> Methods.isUnaided(row.method()))
                .map(Run.Row::name)
                .collect(Collectors.joining(", "));
        String who = unaided.isEmpty() ? "Each method" : "Given the data alone: " + unaided + ". Any other method";
        boolean controls = run.methods().stream().anyMatch(row -> row.origin() == Method.Origin.CONTROL);
        return new Note(who + " is given " + features(run) + "." + (controls ? " The controls use no features." : ""));
    }

    private static String features(Run run) {
        if (run.settings().reading() == PaperReading.HISTOGRAMS) {
            return "the paper's histogram, if any";
        }
        if (run.settings().reading().blind() == PaperReading.PAPER) {
            return "the paper's histogram, or rows";
        }
        return run.settings().automaticFeatures() ? "automatic features" : "the experiment's features";
    }
}
