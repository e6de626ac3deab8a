package org.krabc.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.bench.compare.Run;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.TrialTable.Source;
import org.krabc.bench.trial.PaperReading;

/** A whole run in one table: each method's mean errors, and what it was given. */
final class Headlines {
    private static final Set<String> ROW_READERS =
            Set.of("k2-abc", "msm", Claims.NOISY, Methods.LESS_NOISE, Methods.MORE_NOISE);

    private Headlines() {}

    /** Empty if no experiment ranks methods. */
    static List<Block> of(List<Scores> experiments) {
        StableLawSection stable = StableLawSection.of(experiments);
        List<Source> sources = experiments.stream()
                .filter(scores -> !scores.truthIsOrigin())
                .flatMap(scores -> scores.plan().errors().stream()
                        .map(metric -> new Source(
                                scores.name(),
                                metric,
                                stable.covers(scores)
                                        ? "stable: " + stable.headline()
                                        : scores.name() + ": " + scores.label(metric))))
                .toList();
        if (sources.isEmpty()) {
            return List.of();
        }
        Scores any = experiments.get(0);
        ToDoubleBiFunction<String, String> means = any.table().pivot(sources);
        List<String> headings = sources.stream().map(Source::heading).distinct().toList();
        List<String> like = any.results().run().methods().stream()
                .filter(row -> row.origin() != Method.Origin.CONTROL && !any.isUnlike(row.name()))
                .map(Run.Row::name)
                .toList();
        BiFunction<String, String, String> cell = (method, heading) -> {
            RowSummary pooled = new RowSummary(sources.stream()
                    .filter(source -> source.heading().equals(heading))
                    .flatMapToDouble(source -> Arrays.stream(any.table()
                            .summary(source.experiment(), method, source.metric())
                            .values())));
            return RowSummary.mark(RowSummary.lowest(like, other -> means.applyAsDouble(other, heading)), method)
                    + Numbers.brief(means.applyAsDouble(method, heading))
                    + pooled.medianIfCarried();
        };
        List<List<String>> rows = any.results().run().methods().stream()
                .map(row -> Stream.concat(
                                Stream.of(row.name(), given(any.results().run(), row)),
                                headings.stream().map(heading -> cell.apply(row.name(), heading)))
                        .toList())
                .toList();
        List<String> header = Stream.concat(Stream.of("method", "is given"), headings.stream())
                .toList();
        return Stream.<Block>concat(
                        Stream.of(
                                new Table("Mean errors over the trials", 2, header, rows),
                                new Note(RowSummary.LOWEST
                                        + " Controls, and rows that are given other things than the rest, take no part. "
                                        + RowSummary.MEDIANS)),
                        rowReaders(any.results().run()).stream())
                .toList();
    }

    /** The table alone and narrow, for a terminal. */
    static List<Block> brief(List<Scores> experiments) {
        UnaryOperator<List<String>> narrow = cells -> Stream.concat(
                        cells.stream().limit(1),
                        cells.stream()
                                .skip(2)
                                .map(cell -> cell.replaceFirst(": (parameter error|.*MSE.*|mean squared.*)", "")
                                        .replace("pedestrian", "ped.")
                                        .replace(" error", "")))
                .toList();
        return of(experiments).stream()
                .limit(1)
                .map(Table.class::cast)
                .<Block>map(table -> new Table(
                        table.title() + " (• is the lowest)",
                        1,
                        narrow.apply(table.header()),
                        table.rows().stream().map(narrow).toList()))
                .toList();
    }

    private static Optional<Note> rowReaders(Run run) {
        String names = run.methods().stream()
                .map(Run.Row::name)
                .filter(ROW_READERS::contains)
                .collect(Collectors.joining(", "));
        return Optional.of(new Note(
                        "These compare the data's rows, and use features only for data that are one row of statistics: "
                                + names + "."))
                .filter(note -> !names.isEmpty());
    }

    private static String given(Run run, Run.Row row) {
        if (row.origin() == Method.Origin.CONTROL) {
            return Numbers.NONE;
        }
        if (Methods.isUnaided(row.name())) {
            return "the data alone";
        }
        if (run.settings().reading() == PaperReading.LITERAL) {
            return "the paper's histogram, if any";
        }
        return run.settings().automaticFeatures() ? "automatic features" : "the experiment's features";
    }
}
