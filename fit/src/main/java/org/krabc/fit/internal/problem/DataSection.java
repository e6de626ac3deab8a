package org.krabc.fit.internal.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.data.Data.Kind;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.table.Column;

/** Reads the [data] section. */
final class DataSection {

    private final Section section;
    private final DataFile file;
    private final Kind kind;
    private final @Nullable Transform transform;
    private final boolean rowsVary;
    private final Missing missing;
    private final Measured measured;

    private DataSection(Section section, Optional<Path> override) {
        this.section = section;
        kind = section.choice("kind", List.of(Kind.values()), DataSection::word)
                .orElseThrow(
                        () -> section.error(
                                "[data] does not say what the rows are; add kind = \"sample\""
                                        + " (independent rows), \"series\" (rows in time order) or \"summary\" (one row of statistics)"));
        transform = section.choice("transform", List.of(Transform.values()), each -> each.word)
                .orElse(null);

        rowsVary = section.choice("rows", List.of("varies"), String::valueOf).isPresent();
        if (rowsVary && kind == Kind.SUMMARY) {
            throw section.error(
                    "rows", "a summary is one row, so its rows cannot vary; remove this or change the kind");
        }
        for (String key : ColumnChoice.KNOWN_OF_ROWS) {
            if (rowsVary && !section.list(key).isEmpty()) {
                throw section.error(
                        key,
                        "where rows vary, nothing is known of a row before it is simulated; list this in columns"
                                + " if the simulator makes it, or remove rows = \"varies\"");
            }
        }
        file = DataFile.read(section, override, kind == Kind.SUMMARY);
        missing = new Missing(file);
        measured = new Measured(file);
        if (file.column("time").isPresent() && file.column("time").equals(file.column("group"))) {
            throw section.error("group", "the group and the time are the same column; remove one");
        }
    }

    static Observed read(Section section, Optional<Path> override) {
        section.allowOnly(
                "file",
                "columns",
                "kind",
                "time",
                "group",
                "inputs",
                "rows",
                "errors",
                "noise",
                "missing",
                "transform",
                "header",
                "decimal",
                "dates",
                "sheet",
                "encoding",
                "checked",
                "label");
        DataSection reader = new DataSection(section, override);
        boolean plain =
                reader.transform == null && ColumnChoice.KNOWN_OF_ROWS.stream().noneMatch(section::has);
        Optional<NamedStatistics> statistics = reader.kind == Kind.SUMMARY && plain
                ? NamedStatistics.in(reader.file, reader.missing, reader.measured.columns())
                : Optional.empty();
        return statistics.map(reader::ofStatistics).orElseGet(reader::ofColumns);
    }

    private Observed ofStatistics(NamedStatistics statistics) {
        Data data = measured.annotate(
                Data.summary(statistics.values()).withColumnLabels(statistics.names()),
                Collections.nCopies(statistics.rows().length, statistics.column()),
                (row, j) -> statistics.rows()[j]);
        String account = label() + ": " + DataFile.listed(statistics.names()) + " from line "
                + file.table().line(0) + ", a row each, as a summary." + cells(data);
        return new Observed(
                data,
                Target.of(data, statistics.names()),
                account,
                Doubts.of(file, label(), List.of(), List.of(statistics.column())),
                Optional.empty());
    }

    private Observed ofColumns() {
        ColumnChoice choice = new ColumnChoice(
                file,
                Stream.concat(missing.flags().stream(), measured.columns().stream())
                        .toList());
        List<Column> fitted =
                section.has("columns") ? choice.named() : choice.obvious(kind == Kind.SERIES && !rowsVary);
        List<ObservedColumn> outcomes = fitted.stream()
                .map(column -> ObservedColumn.read(file, column, missing))
                .toList();
        FileDoubts fileDoubts = new FileDoubts(file, fitted);
        fileDoubts.refuseNotes(outcomes);
        Arrangement arrangement = new Arrangement(file, fitted, kind == Kind.SERIES);
        boolean differences = transform != null && transform.differences();
        RowGroups kept = differences ? arrangement.units().withoutFirstRows() : arrangement.units();
        int[] order = kept.order();
        Data data = measured.annotate(data(outcomes, arrangement, order), fitted, (row, j) -> order[row]);
        refuseMeasurements(data);
        // After a transform, the times of a column that no key names are no longer those of the simulator's steps.
        ObservedTimes clock = arrangement
                .clock(kept, fitted)
                .filter(found ->
                        found.declared() || !(rowsVary || differences || (transform != null && found.column() >= 0)))
                .orElse(null);
        List<String> others = file.table().columns().stream()
                .filter(column -> !fitted.contains(column))
                .map(Column::name)
                .toList();
        List<Doubt> doubts = new ArrayList<>(arrangement.doubts());
        doubts.addAll(fileDoubts.of(data));
        doubts.addAll(new MeasurementDoubts(file, data, order).of(choice.leftOut(fitted)));
        doubts.addAll(new FarValues(file, missing).of(outcomes));
        int rows = file.table().rows();
        String account = label() + ": " + rows + (rows == 1 ? " row" : " rows") + " of "
                + DataFile.listed(outcomes.stream().map(DataSection::title).toList()) + " from line "
                + file.table().line(0) + ", as a " + word(kind) + (rowsVary ? " of varying length" : "")
                + (transform == null ? "" : ", after " + transform.word) + "." + arrangement.account()
                + (data.inputs().isEmpty()
                        ? ""
                        : " Inputs: " + DataFile.listed(data.inputs().names()) + ".")
                + cells(data) + (section.has("columns") ? "" : choice.account(fitted));
        Target target =
                Target.of(data, fitted.stream().map(Column::name).toList()).with(clock, others, new DataKeys());
        return new Observed(
                data, target, account, Doubts.of(file, label(), doubts, fitted), arrangement.fileOrder(target, order));
    }

    private String label() {
        return section.text("label").orElse(file.path().toString());
    }

    private Data data(List<ObservedColumn> outcomes, Arrangement arrangement, int[] rows) {
        if (kind == Kind.SUMMARY ? rows.length != 1 : rows.length < (rowsVary ? 1 : 2)) {
            throw section.error(
                    "kind",
                    "a summary is one row, or a name and a value in each, and a sample or series at least two, but "
                            + file.path() + " gives " + rows.length + "; check the file or change the kind");
        }
        double[][] columns = outcomes.stream()
                .map(outcome -> values(outcome, arrangement.units(), rows))
                .toArray(double[][]::new);
        Data data = Data.ofColumns(kind, columns)
                .withColumnLabels(
                        outcomes.stream().map(each -> each.column().label()).toList())
                .withLines(Arrays.stream(rows).map(file.table()::line).toArray(), arrangement.moments(rows))
                .withInputs(arrangement.inputs(rows));
        for (int j = 0; j < columns.length; j++) {
            data = outcomes.get(j).words().isEmpty()
                    ? data
                    : data.withCategories(j, outcomes.get(j).words());
        }
        return rowsVary ? data.withVaryingRows() : data;
    }

    private double[] values(ObservedColumn outcome, RowGroups units, int[] rows) {
        if (transform != null && !outcome.words().isEmpty()) {
            throw section.error(
                    "transform",
                    "'" + outcome.column().label() + "' holds words, which have no " + transform.word
                            + "; remove the transform");
        }
        double[] all =
                transform == null ? outcome.values() : transform.apply(outcome.values(), units, outcome.column(), file);
        int[] gaps = Arrays.stream(rows).filter(row -> Double.isNaN(all[row])).toArray();
        if (rowsVary && gaps.length > 0) {
            throw file.error(
                    gaps[0],
                    outcome.column(),
                    "the value is missing, and where rows vary no simulated cell stands for it; fill it in or remove the row");
        }
        if (gaps.length == rows.length && kind != Kind.SUMMARY) {
            throw file.error(
                    gaps[0], outcome.column(), "every value of this column is missing; leave it out of columns");
        }
        return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    }

    private void refuseMeasurements(Data data) {
        if (transform != null && (section.has("errors") || (transform.differences() && data.hasMeasurements()))) {
            throw section.error(
                    "transform",
                    "known errors and limits are of the values in the file, and do not hold after " + transform.word
                            + "; remove the transform");
        }
        if (rowsVary && data.hasMeasurements()) {
            throw section.error(
                    "rows",
                    "where rows vary, no simulated cell stands for one with a known error or a limit; write plain numbers, and have the simulator measure as the instrument did");
        }
    }

    /** What is special about some cells, as sentences. */
    private String cells(Data data) {
        long censored = IntStream.range(0, data.hasMeasurements() ? data.columns() : 0)
                .mapToLong(j -> IntStream.range(0, data.rows())
                        .filter(row -> data.censoring(row, j) != 0)
                        .count())
                .sum();
        return gaps(data)
                + (censored == 0 ? "" : " " + censored + (censored == 1 ? " value is" : " values are") + " censored.")
                + (section.has("errors") ? " The errors are known." : "");
    }

    private String gaps(Data data) {
        long count = IntStream.range(0, data.columns())
                .mapToLong(
                        j -> Arrays.stream(data.column(j)).filter(Double::isNaN).count())
                .sum();
        if (count == (long) data.rows() * data.columns()) {
            throw new InputException(file.path() + " holds only missing values; it needs at least one that is known");
        }
        return count == 0
                ? ""
                : " " + count + (count == 1 ? " value is" : " values are")
                        + " missing; the same cells are left out of each simulation.";
    }

    private static String title(ObservedColumn outcome) {
        return outcome.column().label()
                + (outcome.words().isEmpty() ? "" : " (" + DataFile.listed(outcome.words()) + ")");
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
