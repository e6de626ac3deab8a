package org.krabc.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookCellsTest {
    @TempDir
    Path folder;

    private Path workbook(ObjIntConsumer<Worksheet> secondCell) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("data");
            sheet.value(0, 0, "size");
            sheet.value(0, 1, "when");
            for (int row = 1; row <= 2; row++) {
                sheet.value(row, 0, 5);
                secondCell.accept(sheet, row);
            }
        }
        return file;
    }

    @Test
    void aDurationIsInDays() throws IOException {
        Table table = Table.read(workbook((sheet, row) -> {
            sheet.value(row, 1, row == 1 ? 0.25 : 75.5);
            sheet.style(row, 1).format("[h]:mm:ss").set();
        }));

        assertThat(table.column("when").numbers()).containsExactly(0.25, 75.5);
    }

    @Test
    void aFormulaWithNoValueIsNamed() throws IOException {
        Table table = Table.read(workbook((sheet, row) -> sheet.formula(row, 1, "A2*2")));

        assertThat(table.column("size").numbers()).containsExactly(5, 5);
        assertThatThrownBy(() -> table.column("when").numbersOrMissing())
                .hasMessageContainingAll("line 2", "formula with no stored value");
    }

    @Test
    void anIsoDateIsADate() throws IOException {
        Path file = workbook((sheet, row) -> sheet.value(row, 1, 776 + row));
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
            Files.writeString(
                    sheet, Files.readString(sheet).replaceAll("t=\"n\"><v>77(\\d)", "t=\"d\"><v>2024-02-0$1"));
        }

        Table table = Table.read(file);
        assertThat(table.text(table.column("when"))).containsExactly("2024-02-07", "2024-02-08");
    }
}
