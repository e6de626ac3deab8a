package org.krabc.fit;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.io.internal.store.WholeFile;

/** A user's folder, whose data are 1 to 9. */
abstract class Problems {
    static final String MEAN = "mean = { prior = \"uniform(0, 10)\" }";

    Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = temporary;
        write("data.csv", "size\n5\n1\n9\n2\n8\n3\n7\n4\n6\n");
    }

    void write(String name, String text) {
        WholeFile.write(folder.resolve(name), text);
    }
}
