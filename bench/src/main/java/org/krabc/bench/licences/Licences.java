package org.krabc.bench.licences;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.krabc.io.store.WholeFile;

/** Writes a list of the libraries that the archive and the wheel carry, with their licences and notices. The build runs it. */
public final class Licences {
    private static final Pattern LEGAL = Pattern.compile("(?i)(META-INF/)?[^/]*(LICEN[CS]E|NOTICE)[^/.]*(\\.txt)?");
    private static final String HEAD = """
            # Libraries that krabc carries

            Each jar is its makers' own, unchanged. They publish its source code beside it, under the same name and version.

            | Library | Licence | Texts and notices |
            |---|---|---|
            """;

    private Licences() {}

    /** Takes the folder to write. The libraries are those of its own class path. */
    public static void main(String[] arguments) throws IOException {
        List<Path> jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(path -> name(path).endsWith(".jar") && !name(path).startsWith("krabc-"))
                .sorted(Comparator.comparing(Licences::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        StringBuilder list = new StringBuilder(HEAD);
        for (Path jar : jars) {
            list.append(add(jar, folder));
        }
        Files.writeString(folder.resolve("README.md"), list);
    }

    /** Writes a jar's texts, and gives its line of the list. */
    private static String add(Path jar, Path folder) throws IOException {
        List<String> known = WholeFile.resource(Licences.class, "libraries.txt")
                .lines()
                .map(line -> List.of(line.split(" \\| ")))
                .filter(cells -> name(jar).startsWith(cells.get(0)))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "the licence of " + name(jar) + " is not known; add it to libraries.txt"));
        String library = FilenameUtils.getBaseName(name(jar));
        String standard = known.get(1) + ".txt";
        List<String> files = new ArrayList<>();
        if (Licences.class.getResource(standard) != null) {
            Files.writeString(folder.resolve(standard), WholeFile.resource(Licences.class, standard));
            files.add(standard);
        }
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (LEGAL.matcher(entry.getName()).matches()) {
                    String file = library + "/" + FilenameUtils.getName(entry.getName());
                    Files.createDirectories(folder.resolve(library));
                    Files.write(folder.resolve(file), zip.getInputStream(entry).readAllBytes());
                    files.add(file);
                }
            }
        }
        if (files.isEmpty()) {
            throw new IllegalStateException(name(jar) + " has no text of its licence; add " + standard);
        }
        Stream<String> texts =
                Stream.concat(known.stream().skip(2), files.stream().map(file -> "[" + file + "](" + file + ")"));
        return "| " + library + " | " + known.get(1) + " | " + String.join(" ", texts.toList()) + " |\n";
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
