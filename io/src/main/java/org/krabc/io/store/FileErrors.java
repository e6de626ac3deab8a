package org.krabc.io.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Puts failures of the file system into words. */
public final class FileErrors {
    private FileErrors() {}

    public static UncheckedIOException cannot(String verb, Path path, IOException cause) {
        return new UncheckedIOException("cannot " + verb + " " + path + ": " + reason(cause), cause);
    }

    public static UncheckedIOException cannotWrite(Path path, IOException cause) {
        return new UncheckedIOException(
                "cannot write " + path + ": " + reason(cause)
                        + ". What was saved is safe; mend this and run the same command again",
                cause);
    }

    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return reason == null ? e.toString() : reason;
    }
}
