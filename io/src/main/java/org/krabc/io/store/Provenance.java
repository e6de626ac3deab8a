package org.krabc.io.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/**
 * The build and the machine that produced a result.
 *
 * @param commit the system property {@code krabc.commit}, which the launcher sets
 */
public record Provenance(String version, String commit, String jvm, String processor, int cores) {

    /** This program on this machine. */
    public static Provenance current() {
        String commit = System.getProperty("krabc.commit", "");
        return new Provenance(
                release(),
                commit.isBlank() ? "unknown" : commit,
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                processorName(),
                Runtime.getRuntime().availableProcessors());
    }

    /** Maven writes it into the jar. */
    private static String release() {
        Properties pom = new Properties();
        try (InputStream in =
                Provenance.class.getResourceAsStream("/META-INF/maven/org.krabc/krabc-io/pom.properties")) {
            if (in != null) {
                pom.load(in);
            }
            return pom.getProperty("version", "unknown");
        } catch (IOException unreadable) {
            return "unknown";
        }
    }

    private static String processorName() {
        String fallback = System.getProperty("os.arch", "unknown");
        try {
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }
}
