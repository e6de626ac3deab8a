package org.krabc.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.krabc.Caveat;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.io.store.WholeFile;

/** A user's folder, whose data are 1 to 9. */
abstract class Problems {
    static final String MEAN = "mean = { prior = \"uniform(0, 10)\" }";

    /** The calls that are repeated before a stored run serves. */
    static final int RECHECKED = 2;

    Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) {
        folder = temporary;
        write("data.csv", "size\n5\n1\n9\n2\n8\n3\n7\n4\n6\n");
    }

    void write(String name, String text) {
        WholeFile.write(folder.resolve(name), text);
    }

    List<String> lines(String name) {
        return WholeFile.read(folder.resolve(name)).lines().toList();
    }

    static List<String> warnings(Observed observed) {
        return observed.doubts().caveats().stream().map(Caveat::text).toList();
    }

    /** In the keys and the table, a slash with a space on either side ends a line. */
    Observed read(String kind, String keys, String table) {
        write("data.csv", table.replace(" / ", "\n") + "\n");
        write(
                "problem.toml",
                "[data]\nfile = 'data.csv'\nkind = '" + kind + "'\n" + keys.replace(" / ", "\n")
                        + "\n[simulator]\nworker = ['sh']\n[parameters]\n" + MEAN);
        return ProblemFile.read(folder.resolve("problem.toml"), Optional.empty()).observed;
    }
}
