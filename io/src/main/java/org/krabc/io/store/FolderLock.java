package org.krabc.io.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.krabc.InputException;

/** The sole right to write to a folder. The system releases it when the process ends, however it ends. */
public final class FolderLock implements AutoCloseable {
    /** The empty file that is locked. It stays, since deleting it would let two runs lock two files. */
    public static final String FILE = ".lock";

    /** Closing any channel to a file drops the process's lock on it, so a second attempt must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final long PAUSE_MILLIS = 50;

    private final Path folder;
    private final FileChannel channel;

    private FolderLock(Path folder, FileChannel channel) {
        this.folder = folder;
        this.channel = channel;
    }

    /** Creates the folder if need be and locks it, or throws an {@link InputException} if another run has it. */
    public static FolderLock acquire(Path folder) {
        return attempt(folder)
                .orElseThrow(() -> new InputException(
                        "another run is writing to " + folder + "; wait for it, or choose another folder"));
    }

    /** As {@link #acquire}, for work that takes its turn. */
    public static FolderLock await(Path folder) {
        Optional<FolderLock> lock = attempt(folder);
        while (lock.isEmpty()) {
            try {
                Thread.sleep(PAUSE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
            lock = attempt(folder);
        }
        return lock.get();
    }

    private static Optional<FolderLock> attempt(Path folder) {
        Path real = create(folder);
        if (!HELD.add(real)) {
            return Optional.empty();
        }
        try {
            FileChannel channel = FileChannel.open(real.resolve(FILE), CREATE, WRITE);
            if (channel.tryLock() != null) {
                return Optional.of(new FolderLock(real, channel));
            }
            channel.close();
            HELD.remove(real);
            return Optional.empty();
        } catch (AccessDeniedException e) {
            HELD.remove(real);
            throw new InputException("cannot write to " + folder + ": permission denied; choose another folder", e);
        } catch (IOException e) {
            HELD.remove(real);
            throw new InputException(
                    "cannot lock " + folder + ": " + FileErrors.reason(e)
                            + ". If its file system has no locks, choose a folder on another, such as a local disk, or mount it with locks",
                    e);
        }
    }

    /** The locked folder, as an absolute path. */
    public Path folder() {
        return folder;
    }

    private static Path create(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + " is a file; give a folder");
        }
        try {
            return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        } catch (IOException e) {
            throw new InputException(
                    "cannot create the folder " + folder + ": " + FileErrors.reason(e) + "; choose another", e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.cannot("unlock", folder, e);
        } finally {
            HELD.remove(folder);
        }
    }
}
