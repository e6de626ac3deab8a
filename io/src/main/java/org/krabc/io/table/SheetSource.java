package org.krabc.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;

/** The cells of one sheet of an xlsx workbook. */
record SheetSource(Path file, String sheet) implements Source {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_PART = Pattern.compile("[ydhs]|mm|^[^0#?]*m", Pattern.CASE_INSENSITIVE);

    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(?:h+|m+|s+)]");
    private static final Set<Integer> BUILT_IN_DURATIONS = Set.of(45, 46, 47);
    private static final int LAST_SERIAL = 2_958_466;

    /** The sheet that was asked for, or else the only visible one with a table: of numbers, if any has one. */
    static SheetSource of(Path file, Optional<String> wanted, Hints hints) throws IOException {
        List<Sheet> sheets;
        try (ReadableWorkbook workbook = Workbooks.open(file)) {
            sheets = workbook.getSheets().toList();
        }
        List<String> candidates = new ArrayList<>();
        List<String> ofWords = new ArrayList<>();
        for (Sheet sheet : sheets) {
            String name = sheet.getName();
            if (wanted.filter(name::equalsIgnoreCase).isPresent()) {
                candidates.add(name);
            } else if (wanted.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
                TableLayout.of(new SheetSource(file, name), hints)
                        .ifPresent(layout -> (layout.hasNumbers() ? candidates : ofWords).add(name));
            }
        }
        if (candidates.isEmpty()) {
            candidates.addAll(ofWords);
        }
        if (candidates.size() == 1) {
            return new SheetSource(file, candidates.get(0));
        }
        if (candidates.size() > 1) {
            throw new InputException(file + " has tables on the sheets " + candidates + "; "
                    + hints.remedies().forSeveralSheets(candidates.get(0)));
        }
        throw new InputException(file + " has no sheet "
                + wanted.map(name -> "'" + name + "'").orElse("with numbers") + "; its sheets are "
                + sheets.stream().map(Sheet::getName).toList());
    }

    @Override
    public void scan(Predicate<Line> visitor) throws IOException {
        boolean uncalculated = Workbooks.awaitsCalculation(file);
        try (ReadableWorkbook workbook = Workbooks.open(file);
                Stream<Row> rows = workbook.findSheet(sheet).orElseThrow().openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                Line line = new Line(
                        row.getRowNum(),
                        row.stream().map(cell -> text(cell, uncalculated)).toList());
                if (line.width() > 0 && !visitor.test(line)) {
                    return;
                }
            }
        } catch (ExcelReaderException e) {
            throw Workbooks.damaged(file, e);
        }
    }

    @Override
    public char separator() {
        return 0;
    }

    @Override
    public boolean lacksLineEnd() {
        return false;
    }

    private static String text(@Nullable Cell cell, boolean uncalculated) {
        if (cell == null) {
            return "";
        }
        if (cell.getFormula() != null
                && (cell.getValue() == null || (uncalculated && cell.getText().equals("0")))) {
            return Numeral.UNCALCULATED;
        }
        if (!(cell.getValue() instanceof Number number)) {
            return Labels.trim(cell.getText());
        }
        if (isDuration(cell)) {
            return String.format(Locale.ROOT, "P%.12fD", number.doubleValue());
        }
        if (isDate(cell)) {
            return date(cell, number);
        }
        // A stored number is never ambiguous: a fourth decimal keeps 1.234 from looking like thousands.
        String written = number.toString();
        return written.matches("-?\\d+\\.\\d{3}") ? written + "0" : written;
    }

    private static boolean isDuration(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && BUILT_IN_DURATIONS.contains(id))
                || (format != null && ELAPSED.matcher(format).find());
    }

    private static String date(Cell cell, Number serial) {
        LocalDateTime moment = serial.doubleValue() >= 0 && serial.doubleValue() < LAST_SERIAL ? cell.asDate() : null;
        if (moment == null) {
            return "date " + serial;
        }
        return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment).toString();
    }

    /** The Western, East Asian and Thai formats that a workbook names by number alone. */
    private static boolean isBuiltInDate(int id) {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && isBuiltInDate(id))
                || (format != null
                        && DATE_PART
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
