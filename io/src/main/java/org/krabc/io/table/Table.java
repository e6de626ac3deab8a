package org.krabc.io.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.InputException;

/**
 * A table from delimited text or an xlsx workbook. The encoding, the separator, the decimal mark and the header are told
 * from the file; titles, comments and blank rows are passed over. Every fault is an {@link InputException}.
 */
public final class Table {
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_COLUMNS = 10_000;
    private static final long MOST_CELLS = 50_000_000;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand_total", "sum", "summe");
    /** Past this many cells, the rest are counted before they are read. */
    private static final long READ_UNCOUNTED =
            Math.min(MOST_CELLS, Runtime.getRuntime().maxMemory() / 128);

    private final String name;
    private final Source source;
    private final TableLayout layout;
    private final List<Column> columns;
    private int[] lines = new int[16];
    private int rows;
    private boolean counted;
    private int lastLine;
    private int blanks;
    private int firstBlank;
    private int firstStruckOut;
    private int averages;
    private boolean lastIsAverage;

    private Table(String name, Source source, Optional<Character> decimal, Hints hints) throws IOException {
        this.name = name;
        this.source = source;
        layout = TableLayout.of(source, hints)
                .orElseThrow(() -> new InputException(
                        name + " holds no rows of numbers; it needs a table of plain numbers, one row a line"));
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
            return !layout.isRow(line) || add(line, hints);
        });
        if (rows > 2 && !hints.namedRows() && columns.size() > 1 && averages == 1 && lastIsAverage) {
            throw totals(lines[rows - 1], "average");
        }
        List<Character> marks = columns.stream()
                .flatMap(column -> column.provenMark().stream())
                .distinct()
                .toList();
        Optional<Character> shared = marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty();
        columns.forEach(column -> column.settle(decimal, shared, source.separator()));
    }

    /** The table in a file, for a user who has no options to set. */
    public static Table read(Path file) {
        return read(file, new TableOptions(Optional.empty(), Optional.empty()), Hints.NONE);
    }

    /** The table in a file, with answers to what the file leaves open, and what is known of its layout. */
    public static Table read(Path file, TableOptions options, Hints hints) {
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
            return new Table(name, source, options.decimal(), hints);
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
            Source source = new TextSource(name, () -> new ByteArrayInputStream(text), false);
            boolean commas = source.separator() == ';'
                    && DECIMAL_COMMA.matcher(Encoding.decode(text)).find();
            return new Table(name, source, Optional.of(commas ? ',' : '.'), hints);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        return new TextSource(file.toString(), () -> Files.newInputStream(file), decimalComma);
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
            Stream<String> disguises = source.hasUnknownCodePage() ? Encoding.disguises(wanted) : Stream.empty();
            Set<String> keys =
                    Stream.concat(Stream.of(wanted), disguises).map(Labels::key).collect(Collectors.toSet());
            found = columns.stream()
                    .filter(column -> keys.contains(Labels.key(column.name())))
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
        scan(line -> line.number() != lines[row]
                || !cells.addAll(columns.stream()
                        .map(column -> line.cell(column.index()))
                        .toList()));
        return cells;
    }

    /** Whether it is text in a code page that the file does not name, and was read as Windows-1252. */
    public boolean hasUnknownCodePage() {
        return source.hasUnknownCodePage();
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

    private boolean add(Line line, Hints hints) {
        if (line.width() > columns.size()) {
            throw new InputException(name + ", line " + line.number() + " has " + line.width()
                    + " cells, but the table has " + columns.size()
                    + " columns; look for a stray separator, an unquoted decimal comma or a column with no name");
        }
        String first = line.cell(0);
        String word = !first.isEmpty() && Character.isLetter(first.charAt(0)) ? Labels.key(first) : "";
        if (rows > 1 && !hints.namedRows() && TOTALS.contains(word)) {
            throw totals(line.number(), first);
        }
        // Anywhere but alone at the end, this is a category, between "poor" and "good".
        lastIsAverage = word.equals("average");
        averages += lastIsAverage ? 1 : 0;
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

    private InputException totals(int line, String word) {
        return new InputException(
                name + ", line " + line + " is a row of totals ('" + word + "'), not an observation; remove it");
    }
}
