package org.krabc.io.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file of bytes that is added to at its end and read anywhere, from any thread. It is opened when first used. */
public final class GrowingFile implements AutoCloseable {
    private final Path path;

    // Not channels, which one interrupted thread would close for all.
    private @Nullable RandomAccessFile reader;
    private @Nullable RandomAccessFile writer;

    public GrowingFile(Path path) {
        this.path = path;
    }

    /** Hands the bytes to the operating system, and returns their offset. */
    public synchronized long append(byte[] bytes) {
        try {
            if (writer == null) {
                writer = new RandomAccessFile(path.toFile(), "rw");
            }
            long end = writer.length();
            writer.seek(end);
            writer.write(bytes);
            return end;
        } catch (IOException e) {
            throw FileErrors.cannotWrite(path, e);
        }
    }

    /** Fewer than {@code count} bytes where the file ends before them. */
    public synchronized byte[] read(long offset, int count) {
        try {
            if (reader == null) {
                reader = new RandomAccessFile(path.toFile(), "r");
            }
            byte[] bytes = new byte[(int) Math.max(0, Math.min(count, reader.length() - offset))];
            reader.seek(offset);
            reader.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw FileErrors.cannot("read", path, e);
        }
    }

    /** Waits until all is on disk. A later use opens the file again. */
    @Override
    public synchronized void close() {
        try (RandomAccessFile out = writer) {
            if (reader != null) {
                reader.close();
            }
            if (out != null) {
                out.getFD().sync();
            }
        } catch (IOException e) {
            throw FileErrors.cannotWrite(path, e);
        } finally {
            reader = null;
            writer = null;
        }
    }
}
