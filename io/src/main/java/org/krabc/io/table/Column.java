package org.krabc.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.io.Text;
import org.krabc.io.table.Numeral.Form;

/** One column of a table. A cell that is no number is an error only once the numbers are asked for. */
public final class Column {
    private static final int LONGEST_QUOTE = 40;

    /** What a column seems to hold. */
    public enum Content {
        DATA,
        ROW_NUMBERS,
        DATES_OR_TIMES,
        TEXT,
        NOTHING
    }

    private record Cell(int line, String text) {}

    private final String source;
    private final String name;
    private final int index;
    private final Map<Form, Cell> firstOfForm = new EnumMap<>(Form.class);
    private final BitSet pointOrThousands = new BitSet();
    private final BitSet commaOrThousands = new BitSet();
    private final Hints hints;
    private final BitSet below = new BitSet();
    private final BitSet above = new BitSet();
    private double[] values = new double[4];
    private int rows;
    private int numbers;
    private int missing;
    private int words;
    private boolean hasHundreds;
    private @Nullable Cell firstBad;
    private @Nullable Cell firstSpoilt;
    private @Nullable Cell firstLimit;
    private @Nullable String doubt;

    Column(String source, String name, int index, Hints hints) {
        this.hints = hints;
        this.source = source;
        this.name = name;
        this.index = index;
    }

    /** Its name in the header, or empty. */
    public String name() {
        return name;
    }

    /** Its name, or else its place, as in {@code column 2}. */
    public String label() {
        return name.isEmpty() ? "column " + (index + 1) : name;
    }

    /** What it seems to hold, going by its name and its cells. */
    public Content content() {
        int limits = below.cardinality() + above.cardinality();
        if (numbers + missing + words + limits == 0) {
            return Content.NOTHING;
        }
        // Limits among words, or alone, are classes such as those of age.
        int texts = words > 0 || numbers == 0 ? words + limits : 0;
        if (texts > numbers + missing || (texts > 0 && numbers == 0)) {
            return Content.TEXT;
        }
        if (firstOfForm.containsKey(Form.DURATION)) {
            return Content.DATES_OR_TIMES;
        }
        double[] all = Arrays.copyOf(values, rows);
        if (Labels.numbersRows(name, index, all)) {
            return Content.ROW_NUMBERS;
        }
        return Labels.tellsTime(name, all) ? Content.DATES_OR_TIMES : Content.DATA;
    }

    /**
     * A copy of its values, all finite.
     *
     * @throws InputException if a cell is empty, is no finite number, or could be two numbers
     */
    public double[] numbers() {
        if (firstBad != null && !firstBad.text().equals(Numeral.UNCALCULATED)) {
            String cause =
                    firstBad.text().isEmpty() ? "the cell is empty" : quote(firstBad) + " is not a finite number";
            throw new InputException(place(firstBad) + cause + "; put a number there or remove the row");
        }
        return numbersOrMissing();
    }

    /** As {@link #numbers}, but a cell that is empty or says that it has no value, as NA does, gives NaN. */
    public double[] numbersOrMissing() {
        if (firstLimit != null && firstSpoilt == null) {
            throw new InputException(place(firstLimit) + quote(firstLimit)
                    + " is a limit, which only a fitted column can hold; put a number there");
        }
        return numbersOrLimits();
    }

    /** As {@link #numbersOrMissing}, but a censored cell, such as {@code <0.05}, gives its limit. */
    public double[] numbersOrLimits() {
        if (firstSpoilt != null) {
            throw new InputException(place(firstSpoilt)
                    + (firstSpoilt.text().equals(Numeral.UNCALCULATED)
                            ? "the cell is a formula with no stored value; open the workbook in a spreadsheet program, and save it"
                            : quote(firstSpoilt) + " is not a finite number; "
                                    + (Text.isGarbled(firstSpoilt.text())
                                            ? hints.remedies().forGarbledText()
                                            : hints.remedies().forUnreadCell(opening(firstSpoilt)))));
        }
        if (doubt != null) {
            throw new InputException(doubt);
        }
        return Arrays.copyOf(values, rows);
    }

    /**
     * The value of one row, or its limit; NaN if the cell is no finite number.
     *
     * @throws InputException if the column's cells could be two numbers
     */
    public double number(int row) {
        if (doubt != null) {
            throw new InputException(doubt);
        }
        return values[row];
    }

    /** Whether a row's true value is below the one that it holds (-1), above it (1), or that very one (0). */
    public int censoring(int row) {
        return below.get(row) ? -1 : above.get(row) ? 1 : 0;
    }

    int index() {
        return index;
    }

    /** Whether every cell is a finite number or a missing value. */
    public boolean isNumeric() {
        return firstSpoilt == null && firstLimit == null && doubt == null;
    }

    void reserve(int total) {
        values = Arrays.copyOf(values, total);
    }

    void add(int line, String text) {
        if (rows == values.length) {
            values = Arrays.copyOf(values, rows + 1 + rows / 2);
        }
        Numeral numeral = Numeral.parse(text);
        CensoredCell limit = numeral == null && !hints.gaps().contains(text) ? CensoredCell.parse(text) : null;
        if (numeral != null && Double.isFinite(numeral.value())) {
            numbers++;
            values[rows] = numeral.value();
            note(numeral, line, text);
        } else if (limit != null) {
            values[rows] = limit.numeral().value();
            (limit.side() < 0 ? below : above).set(rows);
            firstLimit = firstLimit == null ? new Cell(line, text) : firstLimit;
            note(limit.numeral(), line, text);
        } else {
            values[rows] = Double.NaN;
            firstBad = firstBad == null ? new Cell(line, text) : firstBad;
            boolean gap = hints.gaps().contains(text);
            if (firstSpoilt == null && !gap && !text.isEmpty() && !Numeral.meansNoNumber(text)) {
                firstSpoilt = new Cell(line, text);
            }
            if (numeral != null || gap || Numeral.isMissing(text)) {
                missing++;
            } else if (Text.isGarbled(text) && Numeral.isNumber(text.replace("" + Text.UNDECODED, ""))) {
                // A no-break space in another encoding must not turn the column into one of text, to be left out.
                numbers++;
            } else if (!text.isEmpty()) {
                words++;
            }
        }
        rows++;
    }

    private void note(Numeral numeral, int line, String text) {
        Form form = numeral.form();
        if (!firstOfForm.containsKey(form)) {
            firstOfForm.put(form, new Cell(line, text));
        }
        if (form == Form.POINT_OR_THOUSANDS) {
            pointOrThousands.set(rows);
        } else if (form == Form.COMMA_OR_THOUSANDS) {
            commaOrThousands.set(rows);
        }
        hasHundreds |= form == Form.WHOLE && Math.abs(numeral.value()) >= 100;
    }

    /** The decimal mark that its cells prove, if they prove one. */
    Optional<Character> provenMark() {
        boolean point = firstOfForm.containsKey(Form.POINT);
        return point == firstOfForm.containsKey(Form.COMMA) || words > numbers
                ? Optional.empty()
                : Optional.of(point ? '.' : ',');
    }

    /** Decides what 1.234 and 1,234 mean, once all cells are in. */
    void settle(Optional<Character> given, Optional<Character> ofTable, char separator) {
        Cell point = firstOfForm.get(Form.POINT);
        Cell comma = firstOfForm.get(Form.COMMA);
        if (point != null && comma != null) {
            doubt = place(comma) + quote(comma) + " has a decimal comma, but " + quote(point) + " in line "
                    + point.line() + " has a decimal point; use one of them throughout";
            return;
        }
        Optional<Character> mark = provenMark().or(() -> given).or(() -> ofTable);
        if (mark.isPresent()) {
            BitSet thousands = mark.get() == '.' ? commaOrThousands : pointOrThousands;
            thousands.stream().forEach(row -> values[row] = Math.rint(1000 * values[row]));
            return;
        }
        Cell withPoint = firstOfForm.get(Form.POINT_OR_THOUSANDS);
        Cell withComma = firstOfForm.get(Form.COMMA_OR_THOUSANDS);
        if (withComma != null && (separator != ';' || hasHundreds || withPoint != null)) {
            doubt = ambiguous(withComma);
        } else if (withPoint != null && separator != ',' && (separator == ';' || hasHundreds)) {
            doubt = ambiguous(withPoint);
        }
    }

    private String ambiguous(Cell cell) {
        return place(cell) + quote(cell) + " could be a decimal or "
                + cell.text().replaceAll("[.,]", "")
                + "; " + hints.remedies().forAmbiguous(cell.text());
    }

    private String place(Cell cell) {
        return source + ", line " + cell.line() + ", column " + (name.isEmpty() ? index + 1 : "'" + name + "'") + ": ";
    }

    private static String quote(Cell cell) {
        return "'" + opening(cell) + "'";
    }

    private static String opening(Cell cell) {
        String text = cell.text();
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }
}
