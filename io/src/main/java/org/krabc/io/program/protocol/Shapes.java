package org.krabc.io.program.protocol;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.data.Data;
import org.krabc.io.program.protocol.PrintedTable.Style;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** Reads a table that may lie another way than the observed data do: along a line, wrapped, or as rows of names. */
final class Shapes {
    private static final int MOST_RIVALS = 4;

    private Shapes() {}

    /** At least one reading, or else a {@link Mismatch}. */
    static List<Reading> read(PrintedTable grid, Target target) {
        Optional<PrintedTable> pairs = target.kind() == Data.Kind.SUMMARY ? asPairs(grid, target) : Optional.empty();
        if (pairs.isPresent()) {
            return List.of(Reading.of(pairs.get(), target));
        }
        try {
            return List.of(Reading.of(grid, target));
        } catch (Mismatch asItStands) {
            List<PrintedTable> others = rearranged(grid, target);
            if (others.isEmpty()) {
                throw asItStands;
            }
            return others.stream().map(other -> Reading.of(other, target)).toList();
        }
    }

    private static List<PrintedTable> rearranged(PrintedTable grid, Target target) {
        int columns = target.columns().size();
        if (target.isOneRow()) {
            boolean named = grid.fields().stream()
                    .anyMatch(field ->
                            target.names().stream().anyMatch(name -> ColumnMatcher.areSame(name, field.name())));
            boolean list = grid.width() == 1 || (grid.style() == Style.LINES && !grid.hasNames());
            return list && !named && grid.rows() > 1 && grid.rows() * grid.width() == columns && !hasWords(grid)
                    ? List.of(grid.flattened().transposed())
                    : List.of();
        }
        if (grid.width() == 1 || grid.style() == Style.PAIRS) {
            return List.of();
        }
        ObservedTimes clock = target.clock();
        int needed = clock != null && clock.column() >= 0 ? columns - 1 : columns;
        Optional<PrintedTable> namedRows = asNamedRows(grid, target).filter(turned -> turned.rows() == target.rows());
        if (namedRows.isPresent() && !target.rowsVary()) {
            return List.of(namedRows.get());
        }
        if (grid.rows() == 1 && needed == 1) {
            boolean table = grid.hasNames() && target.rowsVary();
            PrintedTable filled = new PrintedTable(
                    grid.fields().stream().filter(field -> !field.isEmpty()).toList(), grid.line(), grid.style());
            return table || (hasWords(grid) && !isCategorical(target)) ? List.of() : List.of(filled.flattened());
        }
        if (grid.hasNames()) {
            return List.of();
        }
        if (grid.rows() == 1 && grid.width() == target.rows() * columns) {
            throw new Mismatch("its " + grid.width() + " values in one list can be read in two ways, as "
                    + target.rows() + " rows one after another or as " + columns
                    + " columns one after another; print a row a line");
        }
        if (target.rowsVary()) {
            return List.of();
        }
        if (grid.width() == target.rows() && grid.rows() == columns) {
            return List.of(grid.transposed());
        }
        if (needed == 1 && grid.width() == target.rows() && grid.rows() <= MOST_RIVALS) {
            return grid.transposed().fields().stream().map(grid::only).toList();
        }
        boolean wrapped = needed == 1
                && grid.style() == Style.LINES
                && grid.width() >= Blocks.NARROWEST_WRAP
                && grid.rows() * grid.width() == target.rows()
                && !(grid.rows() > 2
                        && Labels.isEvenlySpaced(grid.fields().get(0).numbers()));
        return wrapped ? List.of(grid.flattened()) : List.of();
    }

    private static boolean hasWords(PrintedTable grid) {
        return grid.fields().stream().anyMatch(field -> field.isText() && Double.isNaN(Numeral.truth(field.text(0))));
    }

    private static boolean isCategorical(Target target) {
        return !target.columns().get(0).words().isEmpty();
    }

    /** A summary that has a name and a value in each row, as one row under those names. */
    private static Optional<PrintedTable> asPairs(PrintedTable grid, Target target) {
        List<Field> fields = grid.fields();
        Optional<Field> names = fields.stream().filter(Field::isText).findFirst();
        List<Field> values = fields.stream().filter(field -> !field.isText()).toList();
        // R and pandas put row numbers in front.
        if (values.size() == 2 && names.filter(fields.get(1)::equals).isPresent()) {
            values = values.subList(1, 2);
        }
        if (names.isEmpty() || values.size() != 1 || (grid.rows() == 1 && grid.width() > 2)) {
            return Optional.empty();
        }
        boolean named = grid.rows() == 1
                && ColumnMatcher.areSame(target.names().get(0), values.get(0).name());
        return named
                ? Optional.empty()
                : asNamedRows(new PrintedTable(List.of(names.get(), values.get(0)), grid.line(), grid.style()), target);
    }

    /** Lines that each start with a name, such as "hares: 5 1 3", as columns under those names. */
    private static Optional<PrintedTable> asNamedRows(PrintedTable grid, Target target) {
        int labels = (int) grid.fields().stream().takeWhile(Field::isText).count();
        if (labels == 0 || labels == grid.width() || isCategorical(target)) {
            return Optional.empty();
        }
        Field names = grid.fields().get(0);
        List<Field> columns = new PrintedTable(grid.fields().subList(labels, grid.width()), grid.line(), grid.style())
                .transposed()
                .fields();
        return Optional.of(new PrintedTable(
                IntStream.range(0, columns.size())
                        .mapToObj(i -> columns.get(i).named(names.text(i).replaceFirst("\\s*[:=]$", "")))
                        .toList(),
                grid.line(),
                Style.PAIRS));
    }
}
