package org.krabc.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.krabc.InputException;
import org.krabc.io.Text;

/**
 * A table from delimited text or an xlsx workbook. The separator, the decimal mark and the header are told
 * from the file; titles, comments and blank rows are passed over. Every fault is an {@link InputException}.
 */
public final class Table {
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_COLUMNS = 10_000;
    private static final long MOST_CELLS = 50_000_000;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    /** Past this many cells, the rest are counted before they are read. */
    private static final long READ_UNCOUNTED =
            Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / 128);

    private final String name;
    private final Source source;
    private final TableLayout layout;
    private final List<Column> columns;
    private final Totals totals = new Totals();
    private int[] lines = new int[16];
    private int rows;
    private boolean counted;
    private int lastLine;
    private int blanks;
    private int firstBlank;
    private int firstStruckOut;

    private Table(String name, Source source, TableLayout layout, Optional<Character> decimal, Hints hints)
            throws IOException {
        this.name = name;
        this.source = source;
        this.layout = layout;
        List<String> names = layout.names();
        if (names.size() > MOST_COLUMNS) {
            throw new InputException(name + " has " + names.size() + " columns, and the limit is " + MOST_COLUMNS
                    + "; put each observation in a row of its own");
        }
        columns = IntStream.range(0, names.size())
                .mapToObj(j -> new Column(name, names.get(j), j, hints))
                .toList();
        layout.doubt().ifPresent(doubt -> {
            throw new InputException(name + ", " + doubt);
        });
        source.scan(line -> {
            noteBlanksBefore(line);
            if (firstStruckOut == 0
                    && line.number() >= layout.firstLine()
                    && !layout.isRow(line)
                    && layout.comments().hasFullShape(line)) {
                firstStruckOut = line.number();
            }
            return !layout.isRow(line) || add(line);
        });

        List<Character> marks = columns.stream()
                .flatMap(column -> column.provenMark().stream())
                .distinct()
                .toList();
        Optional<Character> shared = marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
        columns.forEach(column -> column.settle(decimal, shared, source.separator()));
        totals.among(rows, columns).filter(row -> !hints.namedRows()).ifPresent(row -> {
            throw new InputException(name + ", line " + lines[row.index()] + " is a row of totals ('" + row.word()
                    + "'), not an observation; remove it");
        });
    }

    /** The table in a file, for a user who has no options to set. */
    public static Table read(Path file) {
        return read(file, TableOptions.NONE, Hints.NONE);
    }

    /** The table in a file, with answers to what the file leaves open, and what is known of its layout. */
    public static Table read(Path file, TableOptions options, Hints hints) {
        return readIfAny(file, options, hints).orElseThrow(() -> noRows(file.toString()));
    }

    /** The same, for a file that may rightly have no rows. */
    public static Optional<Table> readIfAny(Path file, TableOptions options, Hints hints) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + (Files.exists(file) ? " is not a file" : " does not exist") + "; check the path");
        }
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(file
                        + " is larger than 1 GiB, which is the limit; keep only the columns and rows to be fitted");
            }
            Source source = sourceOf(file, options, hints);
            String name = source instanceof SheetSource sheet ? file + ", sheet '" + sheet.sheet() + "'" : "" + file;
            return of(name, source, options.decimal(), hints);
        } catch (AccessDeniedException e) {
            throw new InputException(file + " may not be read; check its permissions", e);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    /**
     * The table in a program's output, where 1.234 is a decimal unless other cells show a decimal comma. So is
     * 1,234 between semicolons.
     *
     * @param name what messages call it
     */
    public static Table parse(String name, byte[] text) {
        return parse(name, text, Hints.NONE);
    }

    /** As {@link #parse(String, byte[])}, with what is known of its layout. */
    public static Table parse(String name, byte[] text, Hints hints) {
        try {
            Source source = new TextSource(name, () -> new ByteArrayInputStream(text), StandardCharsets.UTF_8, false);
            boolean commas = source.separator() == ';'
                    && DECIMAL_COMMA.matcher(Text.of(text)).find();
            return of(name, source, Optional.of(commas ? ',' : '.'), hints).orElseThrow(() -> noRows(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Table> of(String name, Source source, Optional<Character> decimal, Hints hints)
            throws IOException {
        Optional<TableLayout> layout = TableLayout.of(source, hints);
        return layout.isEmpty() ? Optional.empty() : Optional.of(new Table(name, source, layout.get(), decimal, hints));
    }

    private static InputException noRows(String name) {
        return new InputException(
                name + " holds no rows of numbers; it needs a table of plain numbers, one row a line");
    }

    private static Source sourceOf(Path file, TableOptions options, Hints hints) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(3);
        }
        if (head.length == 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3) {
            return SheetSource.of(file, options.sheet(), hints);
        }
        if (head.length == 3 && head[0] == (byte) 0xd0 && head[1] == (byte) 0xcf && head[2] == 0x11) {
            throw new InputException(file + " is an old or password-protected workbook; save it as plain xlsx or CSV");
        }
        boolean decimalComma = options.decimal().equals(Optional.of(','));
        return new TextSource(file.toString(), () -> Files.newInputStream(file), options.encoding(), decimalComma);
    }

    /** How many rows of data it has. */
    public int rows() {
        return rows;
    }

    /** The line of the file that holds a row; rows count from 0 and lines from 1. */
    public int line(int row) {
        return lines[row];
    }

    /** The first blank line between two rows, unless there is one between all of them. */
    public OptionalInt blankLine() {
        return blanks > 0 && blanks < rows - 1 ? OptionalInt.of(firstBlank) : OptionalInt.empty();
    }

    /** The first line that would be a row but for a # before its first number, and was passed over. */
    public OptionalInt struckOutLine() {
        return firstStruckOut > 0 ? OptionalInt.of(firstStruckOut) : OptionalInt.empty();
    }

    /** All columns, whatever they hold. */
    public List<Column> columns() {
        return columns;
    }

    /** The column of this name, in any letter case. */
    public Optional<Column> find(String wanted) {
        List<Column> found =
                columns.stream().filter(column -> column.name().equals(wanted)).toList();
        if (found.isEmpty()) {

            found = columns.stream()
                    .filter(column -> Labels.key(column.name()).equals(Labels.key(wanted)))
                    .toList();
        }
        if (found.size() > 1) {
            throw new InputException(name + ": columns " + (found.get(0).index() + 1) + " and "
                    + (found.get(1).index() + 1) + " are both named '" + wanted + "'; rename one");
        }
        return found.stream().findFirst();
    }

    /** As {@link #find}, for a column that must be there. */
    public Column column(String wanted) {
        return find(wanted)
                .orElseThrow(() -> new InputException(name + " has no column '" + wanted + "'; its columns are "
                        + columns.stream().map(Column::label).toList()));
    }

    /** The cells of a column as they are written. This reads the file again. */
    public List<String> text(Column column) {
        List<String> cells = new ArrayList<>();
        scan(line -> !layout.isRow(line) || cells.add(line.cell(column.index())));
        return cells;
    }

    /** The cells of a row as they are written, one for each column. This reads the file again. */
    public List<String> cells(int row) {
        List<String> cells = new ArrayList<>();
        scan(line -> line.number() != lines[row] || !cells.addAll(cells(line)));
        return cells;
    }

    /** Gives a visitor the cells of each row as they are written, with the row's number. This reads the file again. */
    public void forEachRow(ObjIntConsumer<List<String>> visitor) {
        int[] row = {0};
        scan(line -> {
            if (layout.isRow(line) && row[0] < rows) {
                visitor.accept(cells(line), row[0]++);
            }
            return true;
        });
    }

    /** Whether it is text whose last row has no line end, as when a program was stopped while writing it. */
    public boolean mayBeCut() {
        try {
            return lastLine == lines[Math.max(0, rows - 1)] && source.lacksLineEnd();
        } catch (IOException e) {
            throw new InputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    private List<String> cells(Line line) {
        return columns.stream().map(column -> line.cell(column.index())).toList();
    }

    private void scan(Predicate<Line> visitor) {
        try {
            source.scan(visitor);
        } catch (IOException e) {
            throw new InputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    private void noteBlanksBefore(Line line) {
        if (rows > 0 && line.number() > lastLine + 1 && layout.isRow(line)) {
            boolean spansLines = line.cells().stream().anyMatch(cell -> cell.contains("\n"));
            if (!spansLines && blanks++ == 0) {
                firstBlank = lastLine + 1;
            }
        }
        lastLine = line.number();
    }

    private boolean add(Line line) {
        if (line.width() > columns.size()) {
            throw new InputException(name + ", line " + line.number() + " has " + line.width()
                    + " cells, but the table has " + columns.size()
                    + " columns; look for a stray separator, an unquoted decimal comma or a column with no name");
        }
        totals.note(rows, line.cell(0));
        if (!counted && (rows + 1L) * columns.size() > READ_UNCOUNTED) {
            reserveAllRows();
        }
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, 2 * rows);
        }
        lines[rows++] = line.number();
        columns.forEach(column -> column.add(line.number(), line.cell(column.index())));
        return true;
    }

    private void reserveAllRows() {
        long[] total = {0};
        scan(line -> !layout.isRow(line) || ++total[0] * columns.size() <= MOST_CELLS);
        long cells = total[0] * columns.size();
        if (cells > MOST_CELLS) {
            throw new InputException(name + " has more than 50 million cells, which is the limit; keep only the columns"
                    + " and rows to be fitted");
        }
        long needed = (cells + 4 * total[0]) * Double.BYTES * 5 / 4;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new InputException(name + " has " + cells + " cells, which Java's memory cannot hold; keep only the"
                    + " columns and rows to be fitted, or set KRABC_JAVA_OPTS=-Xmx" + (1 + (needed >> 28)) + "g");
        }
        counted = true;
        lines = Arrays.copyOf(lines, (int) total[0]);
        columns.forEach(column -> column.reserve((int) total[0]));
    }
}
