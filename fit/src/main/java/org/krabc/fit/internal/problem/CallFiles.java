package org.krabc.fit.internal.problem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.krabc.io.program.Program;
import org.krabc.io.program.Workspace;
import org.krabc.io.program.Workspace.Template;

/** The keys templates, copy and output of the [simulator] section. */
final class CallFiles {
    private static final int LARGEST_TEMPLATE = 16 << 20;

    private CallFiles() {}

    /** Adds the files to the simulator's code. */
    static Workspace read(Section section, CodeChecksums scripts) {
        List<Template> templates = templates(section)
                .map(table -> table.keys().stream()
                        .map(path -> template(table, path, scripts))
                        .toList())
                .orElse(List.of());
        List<String> copies = section.texts("copy");
        String output = section.text("output").orElse("");
        if (section.has("output") && output.isEmpty()) {
            throw section.error("output", "the output needs the name of a file; give one, or remove the key");
        }
        inside(section, "copy", () -> new Workspace(List.of(), copies, ""));
        Workspace workspace = inside(section, "output", () -> new Workspace(templates, copies, output));
        SimulatorPlan.existing(section, "copy").forEach(path -> scripts.addAll(path, ""));
        if (!output.isEmpty()) {
            scripts.forget(section.resolve("output", output));
        }
        return workspace;
    }

    /** Whether a template makes the file of this name. */
    static boolean writes(Section section, String name) {
        return templates(section).stream()
                .flatMap(table -> table.keys().stream())
                .anyMatch(path -> name.equals("./" + path) || (name.equals(path) && name.contains("/")));
    }

    /** What these keys add to the simulator's definition; nothing if there are none. */
    static String definition(Section section, Workspace workspace) {
        String written = templates(section).stream()
                .flatMap(table -> table.keys().stream()
                        .map(path ->
                                ", writes " + path + " from " + table.text(path).orElseThrow()))
                .collect(Collectors.joining());
        return written
                + (workspace.copies().isEmpty() ? "" : ", copies " + Program.quote(workspace.copies()))
                + (workspace.output().isEmpty() ? "" : ", reads " + workspace.output());
    }

    private static Optional<Section> templates(Section section) {
        if (section.has("templates") && !section.isTable("templates")) {
            throw section.error("templates", "write templates = { \"run.in\" = \"run.in.template\" }");
        }
        return section.has("templates") ? Optional.of(section.section("templates", "templates")) : Optional.empty();
    }

    private static Template template(Section table, String path, CodeChecksums scripts) {
        if (table.isTable(path)) {
            throw table.error(path, "a file name with a dot needs quotes, as in \"run.in\" = \"run.in.template\"");
        }
        Path source = table.resolve(path, table.text(path).orElseThrow());
        if (!Files.isRegularFile(source)) {
            throw table.error(path, source + " is not a file; write \"file to make\" = \"its template\"");
        }
        try {
            if (Files.size(source) > LARGEST_TEMPLATE) {
                throw table.error(path, source + " is larger than 16 MB, which is the limit; copy what never changes");
            }
            byte[] bytes = Files.readAllBytes(source);
            Charset charset = charsetOf(bytes);
            scripts.addAll(source, "");
            return inside(table, path, () -> new Template(path, new String(bytes, charset), charset.name()));
        } catch (IOException e) {
            throw table.error(path, "cannot read " + source + "; check its permissions");
        }
    }

    /** One in which the template's own bytes come out unchanged. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length > 1 && bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[0] == -2)) {
            return bytes[0] == -1 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    private static <T> T inside(Section section, String key, Supplier<T> checked) {
        try {
            return checked.get();
        } catch (IllegalArgumentException e) {
            throw section.error(key, String.valueOf(e.getMessage()));
        }
    }
}
