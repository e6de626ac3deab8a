package org.krabc.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a table starts, below any titles and comments.
 *
 * @param names one per column, empty where there is none
 * @param firstLine the number of the first line that can hold data
 * @param doubt what leaves the header in doubt, after the place of its line
 * @param hasNumbers false for a table of words alone
 */
record TableLayout(List<String> names, int firstLine, Optional<String> doubt, boolean hasNumbers, Comments comments) {
    /** How many lines are looked at. */
    static final int SAMPLE = 200;

    boolean isRow(Line line) {
        return line.number() >= firstLine && !comments.isComment(line);
    }

    /** Empty if the first lines hold no table. */
    static Optional<TableLayout> of(Source source, Hints hints) throws IOException {
        List<Line> sample = new ArrayList<>();

        source.scan(line -> sample.add(sample.isEmpty() && isWordsAlone(line) ? line : line.withGaps(hints.gaps()))
                && sample.size() < SAMPLE);
        Comments comments = Comments.in(sample, hints);
        List<Line> lines = Header.fromNamed(
                sample.stream().filter(line -> !comments.isComment(line)).toList(), hints.names());
        return ofNumbers(sample, lines, source.separator(), hints, comments)
                .or(() -> ofWords(lines, source.separator(), hints, comments));
    }

    private static Optional<TableLayout> ofNumbers(
            List<Line> sample, List<Line> lines, char separator, Hints hints, Comments comments) {
        List<Line> numbered = lines.stream()
                .filter(line -> line.cells().stream().anyMatch(Numeral::standsForNumber))
                .toList();
        int width = usualWidth(numbered);
        int[] numeric = IntStream.range(0, width)
                .filter(j -> 2 * count(numbered, j) >= numbered.size())
                .toArray();
        List<Line> body =
                lines.stream().dropWhile(line -> !isData(line, numeric)).toList();
        if (body.isEmpty() || areMostlyWords(body, numeric)) {
            return Optional.empty();
        }
        // A title may hold a number, as in "Results 2024", so the header is sought above the first line with no words.
        List<Line> opening = lines.stream()
                .takeWhile(line -> !isData(line, numeric) || hasWords(line, numeric))
                .toList();
        List<Line> above =
                opening.stream().filter(line -> !isData(line, numeric)).toList();
        Optional<Line> named = lines.stream()
                .limit(opening.size() + 1L)
                .filter(line -> Header.holds(line, hints.names()) && line.width() >= width - 1)
                .reduce((earlier, later) -> later);
        Optional<Line> guessed = Header.among(above, numbered, width, numeric)
                .or(() -> Optional.of(body.get(0)).filter(top -> hints.header().orElse(Header.isNumbered(body))));
        Optional<Line> wordy =
                named.filter(line -> Header.names(line, numbered, separator).isEmpty());
        if (!hints.header().orElse(true)) {
            int firstLine = guessed.orElse(body.get(0)).number();
            return Optional.of(
                    new TableLayout(Collections.nCopies(width, ""), firstLine, Optional.empty(), true, comments));
        }
        Optional<Line> header = named.or(() -> guessed);
        int firstLine = header.map(line -> lastAbove(line, lines, numeric) + 1)
                .orElse(body.get(0).number());
        List<String> names = header.map(line -> Header.names(line, numbered, separator))
                .orElseGet(() -> commentedHeader(sample, firstLine, width));
        Optional<Line> doubtful = guessed.filter(line -> named.isEmpty()
                        && hints.header().isEmpty()
                        && Header.mayBeARow(line, numbered.get(numbered.size() - 1)))
                .or(() -> Optional.of(body.get(0))
                        .filter(top -> header.isEmpty() && hints.header().isEmpty() && Header.mayBeClasses(body)));
        return Optional.of(new TableLayout(
                padded(names, width, numbered, separator),
                firstLine,
                wordy.map(
                                line -> "line " + line.number() + ": the header has " + line.width() + " words over "
                                        + width
                                        + " columns, so it is unclear which names which; leave one word for each column, or put a name of several in quotes")
                        .or(() -> doubtful.map(line -> mayBeEither(line, hints))),
                true,
                comments));
    }

    /** The number of the header's line, or of a line of units under it. */
    private static int lastAbove(Line header, List<Line> lines, int[] numeric) {
        List<Line> below =
                lines.stream().filter(line -> line.number() > header.number()).toList();
        return (UnitsLine.starts(below, numeric) ? below.get(0) : header).number();
    }

    /** With no numbers to go by, the first full line is the header unless its words come again below it. */
    private static Optional<TableLayout> ofWords(List<Line> lines, char separator, Hints hints, Comments comments) {
        int width = usualWidth(lines);
        Optional<Line> named =
                lines.stream().filter(line -> Header.holds(line, hints.names())).findFirst();
        List<Line> table = lines.stream()
                .dropWhile(line -> named.isPresent() ? !line.equals(named.get()) : line.width() < width)
                .toList();
        if (table.size() < 2) {
            return Optional.empty();
        }
        Line top = table.get(0);
        List<Line> rest = table.subList(1, table.size());
        boolean recurs = IntStream.range(0, width)
                .allMatch(j -> Numeral.isGap(top.cell(j))
                        || !Double.isNaN(Numeral.truth(top.cell(j)))
                        || rest.stream().anyMatch(line -> line.cell(j).equals(top.cell(j))));
        boolean headed = hints.header().orElse(named.isPresent() || !recurs);
        List<String> names = padded(headed ? top.filled() : List.of(), width, rest, separator);
        boolean settled = !headed
                || named.isPresent()
                || hints.header().isPresent()
                || rest.stream()
                        .allMatch(line -> !Double.isNaN(Numeral.truth(line.cell(0))) || Numeral.isGap(line.cell(0)));
        return Optional.of(new TableLayout(
                names,
                top.number() + (headed ? 1 : 0),
                settled ? Optional.empty() : Optional.of(mayBeEither(top, hints)),
                false,
                comments));
    }

    private static String mayBeEither(Line line, Hints hints) {
        return "line " + line.number() + ": '" + String.join("', '", line.filled())
                + "' could be a header or the first row; mend the value, or "
                + hints.remedies().forDoubtfulHeader();
    }

    /** A first line of this kind is a header, even if a column is named like a gap. */
    private static boolean isWordsAlone(Line line) {
        return line.width() > 1 && line.cells().stream().noneMatch(Numeral::isNumber);
    }

    private static int usualWidth(List<Line> lines) {
        return lines.stream()
                .mapToInt(Line::width)
                .sorted()
                .skip(lines.size() / 2)
                .findFirst()
                .orElse(0);
    }

    private static long count(List<Line> lines, int column) {
        return lines.stream()
                .filter(line -> Numeral.standsForNumber(line.cell(column)))
                .count();
    }

    /** As where a column of categories holds an NA or a "0". */
    private static boolean areMostlyWords(List<Line> body, int[] numeric) {
        long numbers = body.stream()
                .filter(line -> IntStream.of(numeric)
                        .mapToObj(line::cell)
                        .anyMatch(cell -> Numeral.isNumber(cell) || cell.equals(Numeral.UNCALCULATED)))
                .count();
        long words = body.stream()
                .filter(line -> !isData(line, numeric) && hasWords(line, numeric))
                .count();
        return numbers == 0 || words > numbers;
    }

    /** A header may hold "Na" or "none", so words for missing values make a line data only if it has no other text. */
    private static boolean isData(Line line, int[] numeric) {
        List<String> cells = IntStream.of(numeric)
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.stream().anyMatch(Numeral::isNumber)
                || (!cells.isEmpty() && cells.stream().allMatch(Numeral::standsForNumber));
    }

    private static boolean hasWords(Line line, int[] numeric) {
        return IntStream.of(numeric)
                .mapToObj(line::cell)
                .anyMatch(cell -> !cell.isEmpty() && !Numeral.standsForNumber(cell));
    }

    /** NumPy writes its header as a comment. */
    private static List<String> commentedHeader(List<Line> sample, int firstLine, int width) {
        for (Line line : sample) {
            if (line.number() == firstLine - 1 && line.startsAsComment()) {
                List<String> names = new ArrayList<>(line.filled());
                names.set(0, Labels.trim(names.get(0).substring(1)));
                names.removeIf(String::isEmpty);
                return names.size() == width ? names : List.of();
            }
        }
        return List.of();
    }

    private static List<String> padded(List<String> names, int width, List<Line> rows, char separator) {
        List<String> padded = new ArrayList<>(names);
        if (names.isEmpty()) {
            padded.addAll(Collections.nCopies(width, ""));
        } else if (names.size() == width - 1 && (separator == Separator.SPACES || Header.countsFromOne(rows))) {
            // R leaves the column of row names out of the header.
            padded.add(0, "");
        }
        return List.copyOf(padded);
    }
}
