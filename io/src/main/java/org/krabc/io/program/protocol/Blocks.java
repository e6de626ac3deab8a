package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.krabc.io.program.protocol.PrintedTable.Style;
import org.krabc.io.table.Labels;
import org.krabc.io.table.Numeral;

/** Finds the tables among the rows of an output: runs of like rows, each with the header above it. */
final class Blocks {
    /** Fewer values to a line are more likely columns than a wrapped list. */
    static final int NARROWEST_WRAP = 3;

    private static final Pattern R_COLUMN = Pattern.compile("\\[,\\d+]");

    /** A header may have a line of units or types below it. */
    private static final int FURTHEST_HEADER = 3;

    private record Run(List<String> names, int from, int to) {}

    private final Map<List<Object>, List<Run>> kinds = new LinkedHashMap<>();
    private final List<Row> rows;
    private final Target target;
    private final Set<String> wanted;
    private final Set<String> categories;
    private final List<PrintedTable> grids = new ArrayList<>();
    /** The row after the last table. */
    private int lastEnd = -1;
    /** The row after the last list that was wrapped over lines of unequal length. */
    private int wrappedEnd;

    private Blocks(List<Row> rows, Target target) {
        this.rows = rows;
        this.target = target;
        wanted = target.names().stream()
                .filter(name -> !name.isEmpty())
                .map(ColumnMatcher::key)
                .collect(Collectors.toSet());
        categories = target.columns().stream()
                .flatMap(column -> column.words().stream())
                .map(Labels::key)
                .collect(Collectors.toSet());
    }

    static List<PrintedTable> in(List<Row> printed, Target target) {
        // Stars are a banner, or a number that was too wide for Fortran. Only a count of rows would miss that number.
        List<Row> rows = printed.stream()
                .filter(row -> target.rowsVary() || !row.cells().stream().allMatch(cell -> cell.matches("\\*+")))
                .toList();
        Blocks blocks = new Blocks(rows, target);
        for (int from = 0; from < rows.size(); ) {
            from = blocks.readFrom(from);
        }
        blocks.addInterrupted();
        return blocks.grids.stream().map(Blocks::tidied).toList();
    }

    private int readFrom(int from) {
        Row first = rows.get(from);
        int to = from + 1;
        while (to < rows.size() && areAlike(first, rows.get(to))) {
            to++;
        }
        if (!hasValues(first)) {
            addWords(from, to);
            return to;
        }
        List<String> names = first.keys().isEmpty() ? headerAbove(from) : first.keys();
        boolean wraps = from >= wrappedEnd && names.isEmpty() && isPlain(first) && first.width() >= NARROWEST_WRAP;
        int end = wraps ? endOfPlain(to) : to;
        if (end > to) {
            wrappedEnd = end;
            List<String> cells = rows.subList(from, end).stream()
                    .flatMap(row -> row.cells().stream())
                    .toList();
            grids.add(PrintedTable.of(List.of(), List.of(cells), first.line(), Style.ROWS));
            if (target.rowsVary() && target.columns().size() == 1) {
                return end;
            }
        }
        add(names, from, to);
        kinds.computeIfAbsent(kindOf(first), unused -> new ArrayList<>()).add(new Run(names, from, to));
        return to;
    }

    /** Like rows may also be one table, with log lines between them. The count of rows must bear that out. */
    private void addInterrupted() {
        for (List<Run> runs : kinds.values()) {
            boolean headedOnce =
                    runs.stream().skip(1).flatMap(run -> run.names().stream()).noneMatch(this::isWanted);
            if (runs.size() > 1 && headedOnce && !target.rowsVary() && !target.isOneRow()) {
                Row first = rows.get(runs.get(0).from());
                List<List<String>> cells = runs.stream()
                        .flatMap(run ->
                                rows.subList(run.from(), run.to()).stream().map(Row::cells))
                        .toList();
                grids.add(PrintedTable.of(runs.get(0).names(), cells, first.line(), first.style()));
            }
        }
    }

    private List<Object> kindOf(Row row) {
        return List.of(
                row.separator(),
                row.style(),
                row.keys(),
                row.cells().stream().map(this::isValue).toList());
    }

    /** R and pandas print a wide table in panels, each under a header of its own. */
    private void add(List<String> names, int from, int to) {
        PrintedTable grid = grid(names, from, to);
        if (lastEnd == from - 1 && !grids.isEmpty() && continues(grids.get(grids.size() - 1), grid)) {
            List<Field> named = grid.fields().stream()
                    .filter(field -> !field.name().isEmpty())
                    .toList();
            grid = grids.remove(grids.size() - 1).beside(new PrintedTable(named, grid.line(), grid.style()));
        }
        grids.add(grid);
        lastEnd = to;
    }

    private static boolean continues(PrintedTable before, PrintedTable grid) {
        Set<String> names = before.fields().stream().map(Field::name).collect(Collectors.toSet());
        return before.hasNames()
                && grid.hasNames()
                && before.rows() == grid.rows()
                && grid.fields().stream().noneMatch(field -> !field.name().isEmpty() && names.contains(field.name()));
    }

    /** Among lines of words alone, an unknown word at either end may be a log line or a rare category. */
    private void addWords(int from, int to) {
        int[] known = IntStream.range(from, to)
                .filter(at -> rows.get(at).cells().stream().anyMatch(this::isCategory))
                .toArray();
        if (known.length == 0) {
            if (!categories.isEmpty() && to - from > 2) {
                // So that the fault names the words.
                int header = holdsAName(rows.get(from)) ? 1 : 0;
                grids.add(grid(header == 1 ? rows.get(from).cells() : List.of(), from + header, to));
            }
            return;
        }
        int header = IntStream.range(from, known[0])
                .filter(at -> holdsAName(rows.get(at)))
                .max()
                .orElse(-1);
        List<String> names = header < 0 ? headerAbove(from) : rows.get(header).cells();
        int last = known[known.length - 1] + 1;
        Set<Integer> starts = header >= 0 ? Set.of(header + 1) : ends(known[0], from);
        for (int start : starts.stream().sorted().toList()) {
            ends(last, to).stream().sorted().forEach(end -> grids.add(grid(names, start, end)));
        }
    }

    private Set<Integer> ends(int sure, int possible) {
        return target.rowsVary() || sure == possible ? Set.of(sure) : Set.of(sure, possible);
    }

    private PrintedTable grid(List<String> names, int from, int to) {
        Row first = rows.get(from);
        return PrintedTable.of(
                names, rows.subList(from, to).stream().map(Row::cells).toList(), first.line(), first.style());
    }

    private List<String> headerAbove(int at) {
        Row row = rows.get(at);
        for (int up = at - 1; up >= Math.max(0, at - FURTHEST_HEADER) && !hasValues(rows.get(up)); up--) {
            if (holdsAName(rows.get(up)) && !fitted(rows.get(up), row).isEmpty()) {
                return fitted(rows.get(up), row);
            }
        }
        if (at == 0) {
            return List.of();
        }
        Row above = rows.get(at - 1);
        String last = above.cells().get(above.width() - 1);
        boolean prose = last.endsWith(":")
                || last.endsWith("...")
                || above.cells().stream().anyMatch(Numeral::isNumber);
        boolean alike = above.style() == Style.LINES
                ? above.separator() == row.separator()
                : above.style() == Style.ROWS && row.style() == Style.ROWS;
        return alike && !prose ? fitted(above, row) : List.of();
    }

    /** A name for each cell of the row, or none. R and pandas leave the column of row names out of the header. */
    private static List<String> fitted(Row header, Row row) {
        List<String> names = new ArrayList<>(header.cells());
        boolean spaced = row.separator() == ' ' && row.style() == Style.LINES;
        if (names.size() == row.width() - 1 && spaced && !row.cells().get(0).contains(".")) {
            names.add(0, "");
        }
        return names.size() == row.width() ? names : List.of();
    }

    private boolean holdsAName(Row row) {
        return row.cells().stream().anyMatch(this::isWanted);
    }

    private boolean isWanted(String name) {
        return wanted.contains(ColumnMatcher.key(name));
    }

    private boolean hasValues(Row row) {
        return row.cells().stream().anyMatch(this::isValue);
    }

    private boolean areAlike(Row first, Row other) {
        if (first.width() != other.width()
                || first.separator() != other.separator()
                || first.style() != other.style()
                || !first.keys().equals(other.keys())) {
            return false;
        }
        return hasValues(first) == hasValues(other)
                && IntStream.range(0, first.width()).allMatch(j -> {
                    String a = first.cells().get(j);
                    String b = other.cells().get(j);
                    return isValue(a) == isValue(b) || Numeral.isGap(a) || Numeral.isGap(b);
                });
    }

    private int endOfPlain(int from) {
        int end = from;
        while (end < rows.size() && isPlain(rows.get(end))) {
            end++;
        }
        return end;
    }

    private boolean isPlain(Row row) {
        return row.style() == Style.LINES && row.cells().stream().allMatch(this::isValue);
    }

    private boolean isValue(String cell) {
        if (!Double.isNaN(Field.number(cell))) {
            return true;
        }
        // The word "none" may be a category.
        return !cell.isEmpty() && Field.isBlank(cell) && !isCategory(cell);
    }

    private boolean isCategory(String cell) {
        return !Double.isNaN(Numeral.truth(cell)) || categories.contains(Labels.key(cell));
    }

    /** Without R's [,1], which is no name, and without the settings that BehaviorSpace puts before its step. */
    private static PrintedTable tidied(PrintedTable grid) {
        List<String> names = grid.fields().stream().map(Field::name).toList();
        int first = names.contains("[run number]") ? Math.max(0, names.indexOf("[step]")) : 0;
        List<Field> fields = grid.fields().subList(first, grid.width()).stream()
                .map(field -> R_COLUMN.matcher(field.name()).matches() ? field.named("") : field)
                .toList();
        return new PrintedTable(fields, grid.line(), grid.style());
    }
}
