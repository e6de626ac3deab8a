package org.krabc.io.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.krabc.InputException;

/**
 * A file of records, one to a line, that only grows. A record counts once its line has ended, so a kill or a full disk
 * in mid-line loses that record alone. Hold the {@link FolderLock} while one is open.
 */
public final class JsonLines<T> implements AutoCloseable {
    private final Path path;
    private final List<T> earlier;

    /** Not a channel, which one interrupted thread would close for all. */
    private final RandomAccessFile file;

    private long end;

    private JsonLines(Path path, List<T> earlier, long end) throws IOException {
        this.path = path;
        this.earlier = earlier;
        this.end = end;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(end);
    }

    /** Opens or creates a file for appending, and drops an unfinished last line. */
    public static <T> JsonLines<T> open(Path path, Class<T> type) {
        byte[] bytes = contents(path);
        try {
            return new JsonLines<>(path, parse(path, bytes, type), endOfLastLine(bytes));
        } catch (IOException e) {
            throw FileErrors.cannotWrite(path, e);
        }
    }

    /** The finished records of a file, which may be absent or still growing. */
    public static <T> List<T> read(Path path, Class<T> type) {
        return parse(path, contents(path), type);
    }

    /** The records that were there when the file was opened. */
    public List<T> earlier() {
        return earlier;
    }

    /** Hands a record to the operating system before it returns. Safe to call from several threads. */
    public void append(T record) {
        appendAll(List.of(record));
    }

    /** As {@link #append}, with one write for all. */
    public synchronized void appendAll(List<T> records) {
        byte[] lines = records.stream()
                .map(record -> Json.line(record) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        try {
            if (file.length() != end) {
                // An earlier write failed part of the way through.
                file.setLength(end);
            }
            file.seek(end);
            file.write(lines);
            end += lines.length;
        } catch (IOException e) {
            throw FileErrors.cannotWrite(path, e);
        }
    }

    @Override
    public synchronized void close() {
        try (file) {
            file.getFD().sync();
        } catch (IOException e) {
            throw FileErrors.cannotWrite(path, e);
        }
    }

    private static byte[] contents(Path path) {
        return Files.exists(path) ? WholeFile.bytes(path) : new byte[0];
    }

    private static int endOfLastLine(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        return end;
    }

    private static <T> List<T> parse(Path path, byte[] bytes, Class<T> type) {
        List<String> lines = Json.withoutByteOrderMark(new String(bytes, 0, endOfLastLine(bytes), UTF_8))
                .lines()
                .toList();
        List<T> records = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isBlank()) {
                continue;
            }
            try {
                T record = Json.MAPPER.readValue(lines.get(i), type);
                if (record == null) {
                    throw damaged(path, i + 1, "not one JSON object");
                }
                records.add(record);
            } catch (JsonProcessingException e) {
                throw damaged(path, i + 1, Json.reason(e));
            }
        }
        return List.copyOf(records);
    }

    private static InputException damaged(Path path, int line, String reason) {
        return new InputException(
                path + ", line " + line + " is damaged (" + reason + "); delete that line, and it will be run again");
    }
}
