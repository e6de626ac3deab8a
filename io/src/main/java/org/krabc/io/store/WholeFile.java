package org.krabc.io.store;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.krabc.InputException;

/** Reads and writes files in one piece. */
public final class WholeFile {
    private WholeFile() {}

    /** Replaces a file with this text in UTF-8. A reader sees the old file or the new one, never a part. */
    public static void write(Path file, String text) {
        write(file, text, true);
    }

    /** As {@link #write}, for what can be made again, and need not wait for the disk. */
    public static void writeUnsynced(Path file, String text) {
        write(file, text, false);
    }

    private static void write(Path file, String text, boolean synced) {
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(text.getBytes(UTF_8));
                if (synced) {
                    out.getFD().sync();
                }
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            draft.toFile().delete();
            throw FileErrors.cannotWrite(file, e);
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
        byte[] bytes = bytes(file);
        // Both of UTF-16's marks start with a byte that UTF-8 never uses.
        boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
        return new String(bytes, wide ? UTF_16 : UTF_8);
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
