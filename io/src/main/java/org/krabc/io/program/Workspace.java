package org.krabc.io.program;

import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * The files of a command that runs in a fresh folder for each call. All paths stay inside that folder.
 *
 * @param copies files and folders that are copied there from the program's folder
 * @param output the file that is read in place of standard output; empty for none
 */
public record Workspace(List<Template> templates, List<String> copies, String output) implements Serializable {
    /** The command runs in the program's own folder. */
    public static final Workspace NONE = new Workspace(List.of(), List.of(), "");

    /**
     * A file that is written for each call, with its placeholders filled in.
     *
     * @param charset the name of the encoding to write it in
     */
    public record Template(String path, String text, String charset) implements Serializable {

        /** Checks the path. */
        public Template {
            requireInside(path);
        }
    }

    /** Throws an {@link IllegalArgumentException} for a path that leads out of the folder. */
    public Workspace {
        templates = List.copyOf(templates);
        copies = List.copyOf(copies);
        copies.forEach(Workspace::requireInside);
        if (!output.isEmpty()) {
            requireInside(output);
        }
    }

    private static void requireInside(String path) {
        boolean inside;
        try {
            Path plain = Path.of(path).normalize();
            inside = plain.getRoot() == null
                    && !plain.startsWith("..")
                    && !plain.toString().isEmpty();
        } catch (InvalidPathException e) {
            inside = false;
        }
        if (!inside) {
            throw new IllegalArgumentException("'" + path + "' is not a path inside the folder that each call runs in;"
                    + " write one such as out/flow.csv, which neither starts with / nor leads up with ..");
        }
    }
}
