package org.krabc.fit.internal.problem;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Workers;

/** The checksums of the files that hold a simulator's code, so that a run is not continued with other code. */
final class CodeChecksums {
    private static final Pattern SCRIPT =
            Pattern.compile("(?i).*\\.(py|r|jl|m|sh|bash|js|mjs|ts|rb|pl|lua|awk|java|jar|scala|groovy|go|nlogo)");
    private static final int MOST_READ = 1 << 20;
    private static final int DIGITS = 12;

    private final Path folder;
    private final Map<String, String> checksums = new TreeMap<>();
    private final List<Path> roots = new ArrayList<>();

    CodeChecksums(Path folder) {
        this.folder = folder;
    }

    Map<String, String> checksums() {
        return checksums;
    }

    /** Shares the problem's folder, after the code that a relative path reaches outside it. */
    Workers.SharedPath share(Workers workers) {
        roots.stream().filter(root -> nameOf(root).startsWith("..")).forEach(workers::share);
        return workers.share(folder);
    }

    /** Adds and returns the program, if given by path, and the scripts. Other files may be its logs. */
    List<String> addCommand(List<String> arguments) {
        List<String> found = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String word = arguments.get(i);
            File file = new File(word).isAbsolute() ? new File(word) : new File(folder.toFile(), word);
            if (!file.isFile()) {
                continue;
            }
            if (i == 0
                    ? word.contains("/")
                    : SCRIPT.matcher(word).matches() || text(file.toPath()).startsWith("#!")) {
                addScript(file.toPath());
                found.add(word);
            }
        }
        return found;
    }

    /** Adds a file, or those files below a folder whose names end in {@code ending}. */
    void addAll(Path path, String ending) {
        roots.add(path);
        try (Stream<Path> files = Files.walk(path.toRealPath())) {
            Path real = path.toRealPath();
            files.filter(Files::isRegularFile)
                    .filter(file -> file.equals(real) || file.toString().endsWith(ending))
                    .forEach(file -> add(path.resolve(real.relativize(file))));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Leaves out a file that is no code after all. */
    void forget(Path file) {
        checksums.remove(nameOf(file));
    }

    /** Also adds the neighbours in the same language that it names, and so may import. */
    private void addScript(Path script) {
        if (!add(script)) {
            return;
        }
        roots.add(script);
        String name = script.getFileName().toString();
        if (!SCRIPT.matcher(name).matches()) {
            return;
        }
        String extension = name.substring(name.lastIndexOf('.'));
        String text = text(script);
        try (Stream<Path> neighbours = Files.list(script.resolveSibling("."))) {
            for (Path neighbour : neighbours.filter(Files::isRegularFile).toList()) {
                String other = neighbour.getFileName().toString();
                if (other.endsWith(extension) && mentions(text, other, extension)) {
                    addScript(neighbour);
                }
            }
        } catch (IOException e) {
            throw unreadable(script, e);
        }
    }

    private static boolean mentions(String text, String file, String extension) {
        String module = Pattern.quote(file.substring(0, file.length() - extension.length()));
        return text.contains(file)
                || Pattern.compile("\\b(import|from|require|using)\\b.*\\b" + module + "\\b")
                        .matcher(text)
                        .find();
    }

    private boolean add(Path file) {
        return checksums.put(
                        nameOf(file), "checksum " + WholeFile.fingerprint(file).substring(0, DIGITS))
                == null;
    }

    /** As the problem file would write it, so that moving the folder changes nothing. */
    private String nameOf(Path file) {
        Path absolute = file.toAbsolutePath();
        return (absolute.startsWith(folder)
                        ? folder.normalize().relativize(absolute.normalize())
                        : absolute.normalize())
                .toString();
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MOST_READ), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(Path path, IOException cause) {
        return new InputException("cannot read " + path + "; check its permissions", cause);
    }
}
