package org.krabc.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

/** Holds the public classes and members to the list in api.txt. Run it with -Dkrabc.api=write to accept a change. */
class PublicApiTest {
    private static final Path RECORD = Path.of(System.getProperty("krabc.root"), "api.txt");
    private static final List<String> API = listing();

    /** Released by accident, and so to stay. */
    private static final List<String> KNOWN_LEAKS = List.of(
            "FeaturesBenchmark everyFamily",
            "SurrogateBenchmark everyFamily",
            "SurrogateBenchmark regressions",
            "Contract Contract",
            "Contract briefing",
            "Contract target",
            "Table parse",
            "Table read");

    @Test
    void isAsRecorded() throws IOException {
        if ("write".equals(System.getProperty("krabc.api"))) {
            Files.write(RECORD, API);
        }
        List<String> recorded = Files.readAllLines(RECORD);

        assertThat(API.stream().filter(line -> !recorded.contains(line)))
                .as("new: make it internal, or record it")
                .isEmpty();
        assertThat(recorded.stream().filter(line -> !API.contains(line)))
                .as("gone: what is released must stay")
                .isEmpty();
    }

    @Test
    void namesNoOtherInternalType() {
        assertThat(API.stream().filter(line -> line.contains(".internal.")))
                .map(line -> line.replaceFirst("^[\\w.]*\\.(\\w+) .*?(\\w+)\\(.*", "$1 $2"))
                .containsExactlyInAnyOrderElementsOf(KNOWN_LEAKS);
    }

    private static List<String> listing() {
        String[] names = ArchitectureTest.PRODUCT.stream()
                .filter(PublicApiTest::isVisible)
                .map(JavaClass::getName)
                .toArray(String[]::new);
        StringWriter text = new StringWriter();
        ToolProvider.findFirst("javap")
                .orElseThrow()
                .run(
                        new PrintWriter(text),
                        new PrintWriter(text),
                        ArrayUtils.addAll(
                                new String[] {"-protected", "-cp", System.getProperty("java.class.path")}, names));
        Set<String> lines = new TreeSet<>();
        String owner = "";
        for (String line : text.toString().lines().toList()) {
            if (line.endsWith("{")) {
                owner = line.replaceFirst(".*?(?:class|interface) ([\\w.$]+).*", "$1");
                lines.add(owner);
            } else if (line.endsWith(";")) {
                lines.add(owner + " "
                        + line.strip().replaceAll("\\b(public|protected|final|abstract|default|synchronized) |;$", ""));
            }
        }
        return List.copyOf(lines);
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getName().contains(".internal.")
                && type.getEnclosingClass().map(PublicApiTest::isVisible).orElse(true);
    }
}
