package org.krabc.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.io.Remedies;
import org.krabc.io.table.Column.Content;

class TableTest {
    private static final double[] SIZES = {1234.5, -0.25, 3};

    @TempDir
    Path folder;

    private Table read(String text) throws IOException {
        return Table.read(Files.writeString(folder.resolve("my data.csv"), text));
    }

    private static List<Column> data(Table table) {
        return table.columns().stream().filter(c -> c.content() == Content.DATA).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,size\n1,1234.5\n2,-0.25\n3,3\n",
                "\ufeffid,size\r\n1,1234.5\r\n2,-0.25\r\n3,3",
                "id,size\r1,1234.5\r2,-0.25\r3,3\r",
                "id;size\n1;1234,5\n2;-0,25\n3;3\n",
                "id;size\n1;1.234,5\n2;\u22120,25\n3;3\n",
                "id;size\n1;1\u00a0234,5\n2;-0,25\n3;3\n;\n;\n",
                "sep=;\nid;size\n1;1234,5\n2;-0,25\n3;3\n",
                "id\tsize\n1\t1234.5\n2\t-.25\n3\t3.0D+00\n",
                "  id   size\n   1 1234.5\n   2  -0.25\n   3      3\n",
                "id size\n1 1234,5\n2 -0,25\n3 3\n",
                "\"size\"\n\"1\" 1234.5\n\"2\" -0.25\n\"3\" 3\n",
                "Sizes, as measured\n\nid,SIZE\n1,1234.5\n\n2,-0.25\n  \n3,3\n\n",
                "Sizes,\n# by hand\nid, Size ,\n1, 1234.5,\n# checked\n2, -0.25,\n3, 3,\n",
                "\"id\",\"size\"\n\"1\",\"1,234.5\"\n\"2\",\"-0.25\"\n\"3\",\"3\"\n",
                "id,size\n1,\"1234,5\"\n2,\"-0,25\"\n3,3\n",
                ",size\n0,1.2345e3\n1,-0.25\n2,3\n",
                "date,size,note\n2020-01-01,1234.5,a;b\n2020-01-02,-0.25,\"c;\nd\"\n2020-01-03,3,e;f\n",
                "when,size\n20200101,1234.5\n20200108,-0.25\n20200115,3\n",
                "All the sizes\nsize\n1234,5\n-0,25\n3\n",
                "Results 2024\nid size\n1 1234.5\n2 -0.25\n3 3\n",
                "size\n1 234,5\n-0,25\n3\n",
                "# size\n1234.5\n-0.25\n3\n"
            })
    void readsATableHoweverItWasSaved(String text) throws IOException {
        Table table = read(text);
        assertThat(table.column("size").numbers()).containsExactly(SIZES);
        assertThat(data(table)).containsExactly(table.column("size"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234.5\n-0.25\n3",
                "1234,5\n-0,25\n3",
                "1,1234.5\n2,-0.25\n3,3",
                ",0\n0,1234.5\n1,-0.25\n2,3",
                "Sizes\na,1234.5\nb,-0.25\nc,3"
            })
    void needsNoHeader(String text) throws IOException {
        assertThat(data(read(text))).singleElement().extracting(Column::numbers).isEqualTo(SIZES);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16, Größe",
        "x-UTF-16LE-BOM, Größe",
        "UTF-16LE, Größe",
        "windows-1252, Größe",
        "windows-1254, ağırlık",
        "windows-1251, размер",
        "windows-31j, 大きさ"
    })
    void findsANameInTheEncodingThatIsNamed(String charset, String name) throws IOException {
        String text = "id;" + name + "\n1;1234,5\n2;-0,25\n3;3\n";
        Path file = Files.write(folder.resolve("a.csv"), text.getBytes(Charset.forName(charset)));
        // A byte-order mark needs no help.
        Charset named = Charset.forName(charset.matches("UTF-16|.*BOM") ? "UTF-8" : charset);
        assertThat(Table.read(file, new TableOptions(Optional.empty(), Optional.empty(), named), Hints.NONE)
                        .column(name)
                        .numbers())
                .containsExactly(SIZES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "TIME;PRESSURE / DAYS;BARS / 0;1234,5 / 10;-0,25 / 20;3",
                "time,pressure / ,(kPa) / 0,1234.5 / 10,-0.25 / 20,3",
                "site,pressure,mass / -,N/m2,kg / a,1234.5,1 / a,-0.25,1 / b,3,2",
                "site,pressure / ,- / a,1234.5 / a,-0.25 / b,3",
                "pressure / kPa / 1234.5 / -0.25 / 3",
                "season,pressure / win,1234.5 / spr,-0.25 / sum,3"
            })
    void aLineOfUnitsIsNoRowAndASeasonNoTotal(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), text.replace(" / ", "\n"));
        for (Hints hints : List.of(Hints.NONE, Hints.of(List.of("pressure"), false, Remedies.PLAIN))) {
            assertThat(Table.read(file, TableOptions.NONE, hints)
                            .column("pressure")
                            .numbers())
                    .containsExactly(SIZES);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pressure / failed / 1 / 2 / 3 | 'failed' is not a finite number",
                "pressure,b / ND,ND / 1,2 / 2,3 | 'ND' is not a finite number",
                "site,pressure / a,1.5 / b,2 / Sum,3.5 | line 4 is a row of totals"
            })
    void aFailedReadingIsNoUnitAndASumThatAddsUpNoSeason(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), text.replace(" / ", "\n"));
        assertThatThrownBy(
                        () -> Table.read(file, TableOptions.NONE, Hints.of(List.of("pressure"), false, Remedies.PLAIN))
                                .column("pressure")
                                .numbers())
                .hasMessageContaining(message);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("a,x\n5,1\n7,NaN\n2,3\n", "line 3, column 'x': 'NaN' is not a finite number"),
                arguments("a,x\n5,1\n\n7,\n2,3\n", "line 4, column 'x': the cell is empty"),
                arguments("a,x\n5,1\n7,2\n2", "line 4, column 'x': the cell is empty"),
                arguments("d,x\n2020-01-01,\n2020-01-02,2\n2020-01-03,3", "line 2, column 'x': the cell is empty"),
                arguments("x\n1\n\"\"\n3\n", "line 3, column 'x': the cell is empty"),
                arguments("a,x\n5,abc\n7,2\n2,3\n", "line 2, column 'x': 'abc'"),
                arguments("x\nNA\n2\n3\n", "line 2, column 'x': 'NA'"),
                arguments("x\n12kg\n2\n3\n", "line 2, column 'x': '12kg'"),
                arguments("x\n1\n#DIV/0!\n3\n", "line 3, column 'x': '#DIV/0!'"),
                arguments("x\n1\n1e999\n3\n", "line 3, column 'x': '1e999'"),
                arguments("a;x\n5;948\n7;1.234\n", "line 3, column 'x': '1.234' could be a decimal or 1234"),
                arguments("a,x\n5,948\n7,\"1,234\"\n", "'1,234' could be a decimal or 1234"),
                arguments("a;x\n5;1,5\n7;2.5\n", "use one of them throughout"),
                arguments("a,x\n5,1\n7,2,5\n2,3\n", "line 3 has 3 cells, but the table has 2"),
                arguments("a,x\n5,1\n7,\"2\n2,3\n", "line 3: a quote is opened"),
                arguments("a,x\np,1\nq,2\nTotal,3\n", "line 4 is a row of totals"),
                arguments("x,x\n5,1\n7,2\n", "columns 1 and 2 are both named 'x'"),
                arguments("a,b\n5,1\n", "no column 'x'; its columns are [a, b]"),
                arguments("a,x\n", "holds no rows of numbers"),
                arguments("", "holds no rows of numbers"),
                arguments("abc\0\0\1", "is not text"),
                arguments("1,".repeat(10_001), "the limit is 10000"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesThePlaceAndCauseOfAFault(String text, String message) {
        assertThatThrownBy(() -> read(text).column("x").numbers())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("my data.csv")
                .hasMessageContaining(message);
    }

    @Test
    void theDecimalMarkComesFromOtherCellsOrFromTheUser() throws IOException {
        assertThat(read("a;x\n0,5;948\n7;1.234\n").column("x").numbers()).containsExactly(948, 1234);
        assertThat(read("a;x\n0.5;948\n7;1.234\n").column("x").numbers()).containsExactly(948, 1.234);
        Path file = Files.writeString(folder.resolve("a.csv"), "a;x\n5;948\n7;1.234\n");
        TableOptions comma = new TableOptions(Optional.of(','), Optional.empty(), StandardCharsets.UTF_8);
        assertThat(Table.read(file, comma, Hints.NONE).column("x").numbers()).containsExactly(948, 1234);
    }

    @Test
    void aSpaceBetweenThousandsDoesNotSplitASingleColumn() throws IOException {
        assertThat(read("x\n1 234\n2 345\n7 100\n").column("x").numbers()).containsExactly(1234, 2345, 7100);
        assertThat(read("x y\n1 234\n2 345\n7 100\n").column("x").numbers()).containsExactly(1, 2, 7);
    }

    @Test
    void survivalTimesAreDataButAClockIsNot() throws IOException {
        assertThat(read("time,x\n1.5,3\n2,1\n9,4\n").column("time").content()).isEqualTo(Content.DATA);
        assertThat(read("time,x\n0,3\n0.5,1\n1,4\n").column("time").content()).isEqualTo(Content.DATES_OR_TIMES);
    }

    @Test
    void readsTheSheetThatHoldsNumbers() throws IOException {
        Path file = workbook("Sizes");
        Table table = Table.read(file);
        assertThat(data(table)).extracting(Column::name).containsExactly("size");
        assertThat(table.column("size").numbers()).containsExactly(1.234, 948, 3);
        assertThat(table.line(0)).isEqualTo(3);
    }

    /** Such a format has a number and no text, and no library writes one, so the workbook's own is replaced. */
    @ParameterizedTest
    @ValueSource(ints = {14, 27, 31, 36, 50, 55, 58})
    void aBuiltInDateFormatOfAnyRegionIsADate(int format) throws IOException {
        Path file = workbook("Sizes");
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path styles = zip.getPath("xl/styles.xml");
            Files.writeString(
                    styles,
                    Files.readString(styles)
                            .replaceAll("<xf numFmtId=\"[1-9]\\d*\"", "<xf numFmtId=\"" + format + "\""));
            assertThat(Files.readString(styles)).contains("<xf numFmtId=\"" + format);
        }
        Table table = Table.read(file);
        assertThat(table.text(table.column("taken"))).containsExactly("2020-01-01", "2020-02-01", "2020-03-01");
    }

    @Test
    void asksWhichOfTwoSheetsIsMeant() throws IOException {
        Path file = workbook("May", "June");
        assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("sheets [May, June]");
        assertThat(Table.read(
                                file,
                                new TableOptions(Optional.empty(), Optional.of("june"), StandardCharsets.UTF_8),
                                Hints.NONE)
                        .rows())
                .isEqualTo(3);
    }

    @Test
    void anOptionIsAdvisedOnlyToThoseWhoCanSetOne() throws IOException {
        TableOptions unset = TableOptions.NONE;
        Hints own = Hints.of(List.of(), false, new Remedies() {
            @Override
            public String forAmbiguous(String numeral) {
                return "set the mark";
            }

            @Override
            public String forSeveralSheets(String first) {
                return "set the sheet";
            }
        });
        Path text = Files.writeString(folder.resolve("a.csv"), "a,x\n5,948\n7,\"1,008\"\n");
        assertThatThrownBy(() -> Table.read(text, unset, own).column("x").numbers())
                .hasMessageEndingWith("set the mark");
        assertThatThrownBy(() -> Table.read(text).column("x").numbers()).hasMessageEndingWith("a decimal as 1,0080");
        assertThat(read("a,x\n5,948\n7,\"1,0080\"\n").column("x").numbers()).containsExactly(948, 1.008);
        Path book = workbook("May", "June");
        assertThatThrownBy(() -> Table.read(book, unset, own)).hasMessageEndingWith("set the sheet");
        assertThatThrownBy(() -> Table.read(book)).hasMessageEndingWith("a file of its own");
    }

    @Test
    void refusesAHugeFileUnread() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }
        assertThatThrownBy(() -> Table.read(file)).hasMessageContaining("larger than 1 GiB");
    }

    @Property(tries = 100, seed = "1")
    void printedNumbersComeBackExactly(@ForAll @Size(min = 1, max = 30) List<Double> values) {
        String text = values.stream().map(v -> v + " " + -v).collect(Collectors.joining("\n"));
        assertThat(Table.parse("output", text.getBytes(UTF_8)).columns().get(0).numbers())
                .containsExactly(values.toArray(Double[]::new));
    }

    private Path workbook(String... sheets) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Measured in spring");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(1, 1, "taken");
                sheet.value(1, 2, "size");
                double[] sizes = {1.234, 948, 3};
                for (int i = 0; i < sizes.length; i++) {
                    sheet.value(2 + i, 1, LocalDate.of(2020, 1 + i, 1));
                    sheet.style(2 + i, 1).format("yyyy-mm-dd").set();
                    sheet.value(2 + i, 2, sizes[i]);
                }
            }
        }
        return file;
    }
}
