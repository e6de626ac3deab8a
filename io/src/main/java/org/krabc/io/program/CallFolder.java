package org.krabc.io.program;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.krabc.simulation.SimulationException;

/** The temporary folder of one call. Closing removes it, unless it was kept. */
final class CallFolder implements AutoCloseable {
    /** Enough to look at, and few enough to spare the disk. */
    private static final int MOST_KEPT = 50;

    private static final Map<Workspace, AtomicInteger> KEPT = new ConcurrentHashMap<>();
    private static final Set<CallFolder> OPEN = ConcurrentHashMap.newKeySet();

    static {
        Reaper.afterLastProcess(() -> OPEN.forEach(CallFolder::close));
    }

    private final Path path;
    private final Workspace workspace;

    CallFolder(Workspace workspace) {
        this.workspace = workspace;
        String chosen = System.getenv("TMPDIR");
        Path parent = Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
        try {
            path = Files.createTempDirectory(parent, "krabc-call-").toRealPath();
        } catch (IOException e) {
            throw unwritable(parent, e);
        }
        OPEN.add(this);
    }

    Path path() {
        return path;
    }

    /** Where the table of inputs goes, under a name that no file of the user's has. */
    Path inputs() {
        return path.resolve("krabc-inputs.csv");
    }

    void write(Path file, String text, Charset charset) {
        try {
            Files.createDirectories(file.getParent());
            Files.deleteIfExists(file);
            Files.write(file, text.getBytes(charset));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Copies from the program's folder, writes the templates, and makes room for the output. */
    void furnish(Path home, Map<String, String> values) {
        try {
            for (String name : workspace.copies()) {
                copy(home.resolve(name), resolve(name));
            }
            if (!workspace.output().isEmpty()) {
                Path output = resolve(Placeholders.fill(workspace.output(), values));
                // A copy of an earlier output must not pass for this call's.
                Files.deleteIfExists(output);
                Files.createDirectories(output.getParent());
            }
        } catch (IOException | UncheckedIOException e) {
            throw unwritable(path, e);
        }
        for (Workspace.Template template : workspace.templates()) {
            Path file = resolve(template.path());
            write(file, Placeholders.fill(template.text(), values), Charset.forName(template.charset()));
            if (template.text().startsWith("#!")) {
                file.toFile().setExecutable(true);
            }
        }
    }

    /** What the program wrote to its output file. */
    byte[] output(Map<String, String> values, int mostBytes) {
        String name = Placeholders.fill(workspace.output(), values);
        Path file = resolve(name);
        try {
            if (!Files.isRegularFile(file)) {
                throw new CallFailure("it exited with status 0, but did not write " + name);
            }
            if (!file.toRealPath().startsWith(path)) {
                throw new CallFailure(name + " is a link that leads out of the call's folder");
            }
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(mostBytes);
                if (in.read() >= 0) {
                    throw new CallFailure("it wrote more than " + (mostBytes >> 20) + " MB to " + name);
                }
                return bytes;
            }
        } catch (IOException e) {
            throw new CallFailure(name + " cannot be read: " + e.getMessage());
        }
    }

    /** Keeps the folder of a failed call, unless many have been kept already. */
    boolean keepAfterFailure() {
        boolean room =
                KEPT.computeIfAbsent(workspace, unused -> new AtomicInteger()).incrementAndGet() <= MOST_KEPT;
        if (room) {
            keep();
        }
        return room;
    }

    void keep() {
        OPEN.remove(this);
    }

    @Override
    public void close() {
        if (OPEN.remove(this)) {
            remove(path.toFile());
        }
    }

    /** As far as it can be done, and never through a link. */
    private static void remove(File file) {
        if (!Files.isSymbolicLink(file.toPath()) && file.isDirectory()) {
            file.setWritable(true);
            File[] children = file.listFiles();
            if (children != null) {
                Arrays.stream(children).forEach(CallFolder::remove);
            }
        }
        file.delete();
    }

    private Path resolve(String name) {
        Path file = path.resolve(name).normalize();
        if (!file.startsWith(path)) {
            throw new SimulationException("'" + name + "' leads out of the call's folder; write a path inside it");
        }
        return file;
    }

    /** Links are followed, so that nothing a call writes can reach the originals. */
    private static void copy(Path source, Path target) throws IOException {
        try (Stream<Path> tree = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            for (Path from : tree.filter(Files::exists).toList()) {
                Path to = target.resolve(source.relativize(from));
                if (Files.isDirectory(from)) {
                    Files.createDirectories(to);
                } else if (Files.isRegularFile(from)) {
                    Files.createDirectories(to.getParent());
                    Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
                }
            }
            if (!Files.exists(target)) {
                throw new NoSuchFileException(source.toString());
            }
        }
    }

    private static SimulationException unwritable(Path place, Exception cause) {
        return new SimulationException("the folder for a call cannot be made at " + place + " (" + cause.getMessage()
                + "); check that the files to copy exist and the disk has room, or set TMPDIR to another folder");
    }
}
