package org.krabc.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.apache.commons.io.function.IOSupplier;
import org.krabc.InputException;
import org.krabc.io.Text;

/** The cells of delimited text. */
final class TextSource implements Source {
    private static final int LONGEST_LINE = 1 << 19;
    private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?", Pattern.CASE_INSENSITIVE);
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(?:" + CensoredCell.SIGN + ")?[^ \t]+");

    private final String name;
    private final IOSupplier<InputStream> bytes;
    private final Charset charset;
    private final boolean declared;
    private final char separator;

    TextSource(String name, IOSupplier<InputStream> bytes, Charset charset, boolean decimalComma) throws IOException {
        this.name = name;
        this.bytes = bytes;
        this.charset = charset;
        List<String> opening = opening();
        Matcher declaration = DECLARATION.matcher(opening.isEmpty() ? "" : opening.get(0));
        declared = declaration.matches();
        separator = declared
                ? declaration.group(1).charAt(0)
                : Separator.of(
                        opening.stream()
                                .map(Labels::trim)
                                .filter(line -> !line.isEmpty() && !Line.startsAsComment(line))
                                .limit(TableLayout.SAMPLE)
                                .toList(),
                        decimalComma);
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public boolean lacksLineEnd() throws IOException {
        char[] buffer = new char[8192];
        char last = '\n';
        try (BufferedReader reader = open()) {
            for (int count = reader.read(buffer); count > 0; count = reader.read(buffer)) {
                last = buffer[count - 1];
            }
        }
        return last != '\n' && last != '\r';
    }

    @Override
    public void scan(Predicate<Line> visitor) throws IOException {
        try (BufferedReader reader = open()) {
            int skipped = declared && reader.readLine() != null ? 1 : 0;
            if (separator == Separator.SPACES) {
                scanWords(reader, skipped, visitor);
            } else {
                scanRecords(reader, skipped, visitor);
            }
        }
    }

    private static void scanWords(BufferedReader reader, int skipped, Predicate<Line> visitor) throws IOException {
        int number = skipped;
        for (String text = reader.readLine(); text != null; text = reader.readLine()) {
            number++;
            List<String> cells = new ArrayList<>();
            for (Matcher word = WORD.matcher(text); word.find(); ) {
                cells.add(Labels.trim(word.group(1) == null ? word.group() : word.group(1)));
            }
            Line line = new Line(number, cells);
            if (line.width() > 0 && !visitor.test(line)) {
                return;
            }
        }
    }

    private void scanRecords(BufferedReader reader, int skipped, Predicate<Line> visitor) throws IOException {
        // This quote mode gives null for nothing and "" for two quotes, which is how one column shows an empty cell.
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .setIgnoreSurroundingSpaces(separator != '\t' && separator != Separator.NONE)
                .setTrailingData(true)
                .get();
        int number = skipped;
        try (CSVParser parser = format.parse(reader)) {
            for (CSVRecord record : parser) {
                number = skipped + (int) parser.getCurrentLineNumber();
                List<String> cells = new ArrayList<>(record.size());
                for (String cell : record.values()) {
                    cells.add(cell == null ? "" : Labels.trim(cell));
                }
                Line line = new Line(number, cells);
                boolean emptyCell = record.size() == 1 && "".equals(record.get(0));
                if ((line.width() > 0 || emptyCell) && !visitor.test(line)) {
                    return;
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new InputException(
                        name + ", line " + (number + 1) + ": a quote is opened and never closed; close or remove it",
                        e);
            }
            throw e;
        }
    }

    private List<String> opening() throws IOException {
        CharBuffer buffer = CharBuffer.allocate(8192);
        StringBuilder text = new StringBuilder();
        try (BufferedReader reader = open()) {
            while (text.length() < 2 * LONGEST_LINE && reader.read(buffer.clear()) >= 0) {
                text.append(buffer.flip());
            }
        }
        if (text.indexOf("\0") >= 0) {
            throw new InputException(name + " is not text; save the table as xlsx, or as CSV in UTF-8");
        }
        List<String> lines =
                text.toString().lines().limit(10L * TableLayout.SAMPLE).toList();
        if (lines.stream().anyMatch(line -> line.length() > LONGEST_LINE)) {
            throw new InputException(name + " has a line of more than " + LONGEST_LINE
                    + " characters, which is the limit; put each row on a line of its own");
        }
        return text.length() < 2 * LONGEST_LINE ? lines : lines.subList(0, lines.size() - 1);
    }

    private BufferedReader open() throws IOException {
        return new BufferedReader(Text.reader(bytes.get(), charset));
    }
}
