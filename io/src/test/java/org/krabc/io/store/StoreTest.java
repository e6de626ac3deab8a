package org.krabc.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;

class StoreTest {
    record Line(String shortName, double value) {}

    record Versioned(int format, Map<String, Integer> sizes) {}

    @Test
    void aLogCutAtAnyByteContinuesToTheSameFile(@TempDir Path folder) throws IOException {
        List<Line> lines = List.of(new Line("銀座\n", 0.1), new Line("b", 1e-300), new Line("c", Double.NaN));
        Path file = folder.resolve("log");
        try (JsonLines<Line> log = JsonLines.open(file, Line.class)) {
            log.appendAll(lines);
        }
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            try (JsonLines<Line> log = JsonLines.open(file, Line.class)) {
                assertThat(log.earlier())
                        .isEqualTo(lines.subList(0, log.earlier().size()));
                lines.stream().skip(log.earlier().size()).forEach(log::append);
            }
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"short_name\":\"b\",\"val", "null", "[]", "{\"value\":1}", "{\"short_name\":\"b\"}"})
    void aDamagedLineIsNamedAndNothingIsLost(String damaged, @TempDir Path folder) throws IOException {
        String text = Json.line(new Line("a", 1)) + "\n" + damaged + "\n" + Json.line(new Line("c", 3)) + "\n";
        Path file = Files.writeString(folder.resolve("log"), text);
        assertThatThrownBy(() -> JsonLines.open(file, Line.class))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2")
                .hasMessageNotContaining("org.krabc");
        assertThat(file).hasContent(text);
    }

    @Test
    void aLogSavedOnWindowsStillReads(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("log"), "\uFEFF{\"short_name\":\"a\",\"value\":1}\r\n\r\n");
        assertThat(JsonLines.read(file, Line.class)).containsExactly(new Line("a", 1));
    }

    @Property(tries = 300, seed = "1")
    void everyDoubleReadsBackExactly(@ForAll long bits, @ForAll String name) throws IOException {
        Line line = new Line(name, Double.longBitsToDouble(bits));
        assertThat(Json.line(line)).doesNotContain("\n", "\r");
        assertThat(Json.MAPPER.readValue(Json.line(line), Line.class)).isEqualTo(line);
    }

    @Test
    void aNewerFormatIsRefusedAndNewKeysAreNot() {
        assertThatThrownBy(() -> Json.parse("{\"format\":2}", "x.json", Versioned.class, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("x.json", "format 2", "newer krabc");
        assertThat(Json.parse("{\"format\":1,\"sizes\":{},\"later\":3}", "x.json", Versioned.class, 1))
                .isEqualTo(new Versioned(1, Map.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileWithAByteOrderMarkStillReads(String encoding, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a"), "\uFEFF{\"format\":1,\"sizes\":{\"é\":2}}".getBytes(encoding));
        assertThat(Json.read(file, Versioned.class, 1)).isEqualTo(new Versioned(1, Map.of("é", 2)));
    }

    @Test
    void aConflictIsNamedWithBothValues() {
        Versioned stored = new Versioned(1, Map.of("a", 1));
        Conflicts.refuse(Path.of("out"), stored, new Versioned(1, Map.of("a", 1)));
        assertThatThrownBy(() -> Conflicts.refuse(Path.of("out"), stored, new Versioned(1, Map.of("a", 2, "b", 3))))
                .hasMessageContainingAll("sizes.a was 1 and is now 2", "sizes.b was absent and is now 3");
    }

    @Test
    void aFolderHasOneWriterAtATimeUnderAnyName(@TempDir Path folder) throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Files.createDirectory(folder.resolve("real")));
        try (FolderLock lock = FolderLock.acquire(link)) {
            assertThatThrownBy(() -> FolderLock.acquire(lock.folder())).hasMessageContaining("another run");
        }
        FolderLock.acquire(link).close();
    }

    @Test
    void aWholeFileReplacesTheOldOneAndLeavesNoDraft(@TempDir Path folder) {
        WholeFile.write(folder.resolve("a"), "a longer text");
        WholeFile.write(folder.resolve("a"), "abc");
        assertThat(folder.toFile().list()).containsExactly("a");
        // The test vector of FIPS 180.
        assertThat(WholeFile.fingerprint(folder.resolve("a"))).startsWith("ba7816bf8f01cfea");
    }
}
