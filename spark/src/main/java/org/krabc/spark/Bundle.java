package org.krabc.spark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.krabc.InputException;
import org.krabc.io.store.FolderLock;

/** A file or folder as a zip file. Links are followed, since their targets may be absent elsewhere. */
final class Bundle {
    static final long MOST_BYTES = 1L << 30;
    private static final int MOST_FILES = 100_000;

    /** An entry's comment, since the JDK's zip streams know no permissions. */
    private static final String EXECUTABLE = "executable";

    /** Closing a run's lock file, even after only reading it, would release the lock. */
    private static final Set<String> LEFT_OUT = Set.of(".git", "__pycache__", FolderLock.FILE);

    private Bundle() {}

    /** Where an absolute path is below the folder that it is unpacked into. */
    static String placeOf(Path path) {
        return Objects.requireNonNull(path.getRoot())
                .relativize(path.normalize())
                .toString();
    }

    /** Leaves out run folders. */
    static void pack(Path source, Path zip) throws IOException {
        Contents contents = new Contents(source);
        Files.walkFileTree(source, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, contents);
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (Path path : contents.paths) {
                String entryName = placeOf(path);
                if (Files.isDirectory(path)) {
                    out.putNextEntry(new ZipEntry(entryName + "/"));
                } else {
                    ZipEntry entry = new ZipEntry(entryName);
                    entry.setComment(Files.isExecutable(path) ? EXECUTABLE : null);
                    out.putNextEntry(entry);
                    Files.copy(path, out);
                }
            }
        }
    }

    /** Keeps files that another bundle brought, since they may be in use. */
    static void unpack(Path zip, Path folder) throws IOException {
        try (ZipFile in = new ZipFile(zip.toFile())) {
            for (ZipEntry entry : Collections.list(in.entries())) {
                Path target = folder.resolve(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(target);
                } else if (!Files.exists(target)) {
                    extract(in, entry, target);
                }
            }
        }
    }

    private static void extract(ZipFile zip, ZipEntry entry, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        try (InputStream content = zip.getInputStream(entry)) {
            Files.copy(content, target);
        } catch (IOException e) {
            // Or the next try would take the part for the whole.
            Files.deleteIfExists(target);
            throw e;
        }
        if (EXECUTABLE.equals(entry.getComment()) && !target.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + target + " executable");
        }
    }

    /** Lists what is to be sent, parents first, and refuses too much before any of it is read. */
    private static final class Contents extends SimpleFileVisitor<Path> {
        private final List<Path> paths = new ArrayList<>();
        private final Path source;
        private long bytes;

        Contents(Path source) {
            this.source = source;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (!folder.equals(source) && (isLeftOut(folder) || Files.exists(folder.resolve(FolderLock.FILE)))) {
                return FileVisitResult.SKIP_SUBTREE;
            }
            return add(folder, 0);
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            boolean wanted = attributes.isRegularFile() && Files.isReadable(file) && !isLeftOut(file);
            return wanted ? add(file, attributes.size()) : FileVisitResult.CONTINUE;
        }

        /** What this user cannot read, the simulator could not read here either. */
        @Override
        public FileVisitResult visitFileFailed(Path file, IOException error) throws IOException {
            if (file.equals(source) || (Files.isReadable(file) && !(error instanceof FileSystemLoopException))) {
                throw error;
            }
            return FileVisitResult.CONTINUE;
        }

        private static boolean isLeftOut(Path path) {
            return LEFT_OUT.contains(String.valueOf(path.getFileName()));
        }

        private FileVisitResult add(Path path, long size) {
            paths.add(path);
            bytes += size;
            if (bytes > MOST_BYTES || paths.size() > MOST_FILES) {
                throw new InputException(source + " is too large to send to the executors: the limit is 1 GiB in "
                        + MOST_FILES + " files, and " + source.relativize(path) + " goes past it. Give the problem a"
                        + " folder of its own or, if the executors see the same files, set " + SparkSettings.COPY_FILES
                        + "=false");
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
