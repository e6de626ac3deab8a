package org.krabc.io.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.krabc.InputException;
import org.krabc.io.Text;

/** Reads and writes files in one piece. */
public final class WholeFile {
    private WholeFile() {}

    /** Replaces a file with this text in UTF-8. A reader sees the old file or the new one, never a part. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text), true);
    }

    /** As {@link #write(Path, String)}, for a text that is too long to hold in memory. */
    public static void write(Path file, Stream<String> pieces) {
        write(file, out -> IOConsumer.forEach(pieces, out::write), true);
    }

    /** As {@link #write(Path, String)}, for what can be made again, and need not wait for the disk. */
    public static void writeUnsynced(Path file, String text) {
        write(file, out -> out.write(text), false);
    }

    private static void write(Path file, IOConsumer<Writer> content, boolean synced) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileOutputStream bytes = new FileOutputStream(draft.toFile());
                    Writer out = new OutputStreamWriter(bytes, UTF_8)) {
                content.accept(out);
                out.flush();
                if (synced) {
                    bytes.getFD().sync();
                }
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            draft.toFile().delete();
            throw FileErrors.cannotWrite(file, e);
        }
        if (synced) {
            sync(folder);
        }
    }

    /** A new name is on the disk only once its folder is. */
    private static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Some network file systems refuse this. The file is whole all the same.
        }
    }

    /** Removes a file, if it is there. */
    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + file + "; choose another --out", e);
        }
    }

    /** The text of a file in UTF-8 or marked as UTF-16, or an {@link InputException} that says why not. */
    public static String read(Path file) {
        return Text.of(bytes(file));
    }

    /** The SHA-256 of a file's contents, in hexadecimal. */
    public static String fingerprint(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw unreadable(file, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The text of a resource that lies beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the build; build krabc again");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw FileErrors.cannot("read", Path.of(name), e);
        }
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(Path file, IOException e) {
        return new InputException("cannot read " + file + ": " + FileErrors.reason(e) + "; check the path", e);
    }
}
