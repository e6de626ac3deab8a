package org.krabc.spark;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import org.krabc.InputException;
import org.krabc.bench.cli.Krabc;

/** The entry point for {@code spark-submit}, where no launcher is there to tell the commit. */
public final class Submit {
    private Submit() {}

    /** Runs a {@code krabc} command. */
    public static void main(String[] args) throws IOException {
        // Before the command looks for a file, and blames its absence.
        try {
            SparkSettings.requireClientMode();
        } catch (InputException refusal) {
            System.err.println("krabc: " + refusal.getMessage());
            System.exit(2);
        }
        Properties build = new Properties();
        try (InputStream in = Submit.class.getResourceAsStream("/org/krabc/commit.properties")) {
            if (in != null) {
                build.load(in);
            }
        }
        System.getProperties().putIfAbsent("krabc.commit", build.getProperty("git.commit.id.describe", ""));
        Krabc.main(args);
    }
}
