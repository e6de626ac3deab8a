package org.krabc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.InputException;
import org.krabc.io.store.FolderLock;

class BundleTest {
    @TempDir
    Path temp;

    @Test
    void keepsContentsFoldersAndExecutableBits() throws IOException {
        write("my model/bin/run").toFile().setExecutable(true);
        write("my model/data.csv");
        Files.createDirectory(temp.resolve("my model/empty"));

        Path copy = roundTrip("my model");

        assertThat(copy).hasFileName("my model");
        assertThat(copy.resolve("bin/run")).hasContent("my model/bin/run").isExecutable();
        assertThat(Files.isExecutable(copy.resolve("data.csv"))).isFalse();
        assertThat(copy.resolve("empty")).isEmptyDirectory();
    }

    @Test
    void carriesOneFile() throws IOException {
        write("model/data.csv");
        assertThat(roundTrip("model/data.csv")).hasFileName("data.csv").hasContent("model/data.csv");
    }

    @Test
    void bundlesKeepTheirRelativePlacesAndMayOverlap() throws IOException {
        write("code/sim.py");
        write("model/data.csv");
        roundTrip("model/../code/sim.py");
        roundTrip("model/data.csv");
        assertThat(roundTrip("model").resolve("../code/sim.py")).hasContent("code/sim.py");
    }

    @Test
    void followsLinksButNotInCircles() throws IOException {
        write("model/sim.py");
        Files.createSymbolicLink(temp.resolve("model/library.py"), write("elsewhere/library.py"));
        Files.createSymbolicLink(temp.resolve("model/circle"), Path.of("."));
        Files.createSymbolicLink(temp.resolve("model/broken"), Path.of("nothing"));

        Path copy = roundTrip("model");

        assertThat(copy.toFile().list()).containsExactlyInAnyOrder("sim.py", "library.py");
        assertThat(copy.resolve("library.py")).hasContent("elsewhere/library.py");
    }

    @Test
    void leavesOutRunFoldersAndHistory() throws IOException {
        write("model/sim.py");
        write("model/.git/HEAD");
        write("model/first try/run.json");
        FolderLock.acquire(temp.resolve("model/first try")).close();

        assertThat(roundTrip("model").toFile().list()).containsExactly("sim.py");
    }

    @Test
    void refusesTooMuchAndNamesTheFile() throws IOException {
        try (RandomAccessFile sparse =
                new RandomAccessFile(write("model/film.mp4").toFile(), "rw")) {
            sparse.setLength(Bundle.MOST_BYTES + 1);
        }
        assertThatThrownBy(() -> roundTrip("model"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("film.mp4", "1 GiB", SparkSettings.COPY_FILES);
    }

    private Path roundTrip(String source) throws IOException {
        Path zip = temp.resolve("bundle.zip");
        Path folder = temp.resolve("executor");
        Bundle.pack(temp.resolve(source), zip);
        Bundle.unpack(zip, folder);
        return folder.resolve(Bundle.placeOf(temp.resolve(source)));
    }

    private Path write(String name) throws IOException {
        Files.createDirectories(temp.resolve(name).getParent());
        return Files.writeString(temp.resolve(name), name);
    }
}
