package org.krabc.io.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.krabc.InputException;

/** Opens a workbook. The library knows no cells of ISO dates, so it gets a copy in which they are text. */
final class Workbooks {
    private static final String ISO_DATE = "t=\"d\"";
    private static final Pattern SHEET = Pattern.compile(".*worksheets/[^/]*\\.xml");
    private static final Pattern ISO_CELL = Pattern.compile("(<(?:\\w++:)?c\\s[^<>]*?\\b)" + ISO_DATE);
    private static final Pattern ASKS_FOR_CALCULATION = Pattern.compile("fullCalcOnLoad=\"(?:1|true)\"");

    /** How much of a part is searched. */
    private static final int OPENING = 1 << 20;

    private static final int LARGEST_COPY = 1 << 28;

    private Workbooks() {}

    static ReadableWorkbook open(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            // Formats tell dates from numbers, but the library fails if it is asked for them and there are none.
            ReadingOptions options = new ReadingOptions(
                    zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml")), true);
            return holds(zip, SHEET, ISO_CELL)
                    ? new ReadableWorkbook(withDatesAsText(zip), options)
                    : new ReadableWorkbook(file.toFile(), options);
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    /** Whether a program wrote it that calculates nothing, and may have stored 0 for every formula. */
    static boolean awaitsCalculation(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return holds(zip, Pattern.compile(".*workbook\\.xml"), ASKS_FOR_CALCULATION);
        }
    }

    static InputException damaged(Path file, Exception cause) {
        return new InputException(
                file + " is damaged, or is not an xlsx workbook; save it again as xlsx or CSV", cause);
    }

    private static boolean holds(ZipFile zip, Pattern parts, Pattern sought) throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (parts.matcher(entry.getName()).matches()
                    && sought.matcher(text(zip, entry, OPENING)).find()) {
                return true;
            }
        }
        return false;
    }

    private static InputStream withDatesAsText(ZipFile zip) throws IOException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(copy)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String text = text(zip, entry, LARGEST_COPY);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((SHEET.matcher(entry.getName()).matches()
                                ? ISO_CELL.matcher(text).replaceAll("$1t=\"str\"")
                                : text)
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return new ByteArrayInputStream(copy.toByteArray());
    }

    /** A character for each byte. */
    private static String text(ZipFile zip, ZipEntry entry, int most) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readNBytes(most), StandardCharsets.ISO_8859_1);
        }
    }
}
