package org.krabc.fit.internal.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.InputException;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.Text;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a problem file. Its getters check types, and its errors name the file and line. */
public final class Section {
    private static final int MOST_BYTES = 1 << 20;
    private static final List<String> MAY_BE_EMPTY = List.of("constraints", "inputs", "copy", "missing", "checked");
    private static final int DEEPEST = 50;
    /** Brackets and the like, and the texts and comments in which they mean nothing. */
    private static final Pattern MARK = Pattern.compile(
            "(?s)\"{3}.*?\"{3}|'{3}.*?'{3}|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'|#[^\n]*+|[\\[\\]{}.,=\n]");

    private final Path file;
    private final String title;
    private final TomlTable table;
    private final String ownPlace;

    private Section(Path file, String title, TomlTable table, String ownPlace) {
        this.file = file;
        this.title = title;
        this.table = table;
        this.ownPlace = ownPlace;
    }

    /** The top level of a file. */
    public static Section read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    file + (Files.exists(file) ? " is not a file" : " does not exist") + "; give a problem file");
        }
        String text;
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(file + " is too large for a problem file (1 MB); data go in --data");
            }
            text = Text.of(Files.readAllBytes(file)).replaceAll("\r\n?", "\n");
        } catch (IOException e) {
            throw new InputException("cannot read " + file + "; check its permissions", e);
        }
        TomlParseResult toml = parse(file, text);
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            String line =
                    text.lines().skip(error.position().line() - 1L).findFirst().orElse("");
            throw new InputException(
                    place(file, error.position()) + ": not valid TOML. " + error.getMessage() + advice(line));
        }
        refuseGarbled(file, text);
        return new Section(file, "the problem file", toml, file.toString());
    }

    /** The parser takes a level of the stack for each bracket, and for each dot in a key. */
    private static TomlParseResult parse(Path file, String text) {
        int depth = 0;
        int dots = 0;
        for (Matcher mark = MARK.matcher(text); mark.find(); ) {
            switch (text.charAt(mark.start())) {
                case '[', '{' -> depth++;
                case ']', '}' -> depth = Math.max(0, depth - 1);
                case '.' -> dots++;
                case '\n', ',', '=' -> dots = 0;
                default -> {}
            }
            if (depth + dots > DEEPEST) {
                long line = text.substring(0, mark.end()).lines().count();
                throw new InputException(file + ", line " + line + ": lists or tables are nested more than " + DEEPEST
                        + " deep, which is the limit; remove the extra levels");
            }
        }
        try {
            return Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new InputException(file + " is nested too deeply to read; look for a stray quote or bracket");
        }
    }

    /** In a comment, or in what only pages show, such bytes do no harm. */
    private static void refuseGarbled(Path file, String text) {
        for (Matcher mark = MARK.matcher(text); mark.find(); ) {
            if (Text.isGarbled(mark.group()) && !mark.group().startsWith("#")) {
                List<String> lines = text.substring(0, mark.start() + 1).lines().toList();
                if (!lines.get(lines.size() - 1).matches("\\s*(?:title|label)\\s*=.*")) {
                    throw new InputException(file + ", line " + lines.size() + ": " + mark.group()
                            + " holds bytes that are not text; save the problem file with the encoding UTF-8");
                }
            }
        }
    }

    private static String advice(String line) {
        if (Text.isGarbled(line)) {
            return "; save the problem file with the encoding UTF-8";
        }
        if (line.matches(".*[\u201c\u201d\u201e\u2018\u2019].*")) {
            return "; use straight quotes";
        }
        if (line.contains("\u00a0")) {
            return "; type a plain space in place of the no-break one";
        }
        return line.contains("\\") ? "; write paths with / or in 'single quotes'" : "";
    }

    /** The folder that paths in the file start from. */
    public Path folder() {
        return file.resolveSibling("").toAbsolutePath();
    }

    /** A path that the value of a key names. */
    Path resolve(String key, String path) {
        try {
            return file.resolveSibling(path);
        } catch (InvalidPathException e) {
            throw error(key, "'" + path + "' is not a path that this system can open: " + e.getReason());
        }
    }

    /** In the order of the file. */
    List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt((String key) ->
                                position(key).map(TomlPosition::line).orElse(0))
                        .thenComparingInt(
                                key -> position(key).map(TomlPosition::column).orElse(0)))
                .toList();
    }

    public boolean has(String key) {
        return value(key).isPresent();
    }

    boolean isText(String key) {
        return value(key).filter(String.class::isInstance).isPresent();
    }

    /** The value of a key, or its items if it is a list, whatever their types. */
    List<Object> items(String key) {
        return value(key)
                .map(value -> value instanceof TomlArray array ? array.toList() : List.of(value))
                .orElse(List.of());
    }

    boolean isList(String key) {
        return value(key).filter(TomlArray.class::isInstance).isPresent();
    }

    boolean isTable(String key) {
        return value(key).filter(TomlTable.class::isInstance).isPresent();
    }

    public void allowOnly(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                String hint = key.equals("constraints")
                        ? "move it to the top of the file, above the first [section]"
                        : Names.hint(key, List.of(known));
                throw error(key, title + " has no key '" + key + "'; " + hint);
            }
        }
    }

    public Section section(String key, String newTitle) {
        TomlTable inner = typed(key, TomlTable.class, "a table")
                .orElseThrow(() -> error(title + " has no [" + key + "] section; add one"));
        return new Section(file, newTitle, inner, place(key));
    }

    public Optional<String> text(String key) {
        return typed(key, String.class, "text in quotes");
    }

    public Optional<Double> number(String key) {
        return typed(key, Number.class, "a number, without quotes").map(Number::doubleValue);
    }

    boolean flag(String key) {
        return typed(key, Boolean.class, "true or false, without quotes").orElse(false);
    }

    /** One of the choices, by its word in any letter case. */
    public <T> Optional<T> choice(String key, List<T> choices, Function<T, String> word) {
        List<String> words = choices.stream().map(word).toList();
        return text(key).map(given -> {
            int index = words.indexOf(given.strip().toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw error(key, "there is no " + key + " '" + given + "'; " + Names.hint(given, words));
            }
            return choices.get(index);
        });
    }

    /** Texts and numbers. A single one counts as a list of one, and an absent key as none. */
    List<Object> list(String key) {
        List<Object> items = items(key);
        if ((has(key) && items.isEmpty() && !MAY_BE_EMPTY.contains(key))
                || !items.stream().allMatch(i -> i instanceof String || i instanceof Number)) {
            throw error(key, "'" + key + "' must be a list of texts in quotes, such as [\"a\", \"b\"]");
        }
        return items;
    }

    List<String> texts(String key) {
        return list(key).stream().map(Object::toString).toList();
    }

    public InputException error(String key, String message) {
        return new InputException(place(key) + ": " + message);
    }

    public InputException error(String message) {
        return new InputException(ownPlace + ": " + message);
    }

    private <T> Optional<T> typed(String key, Class<T> type, String wanted) {
        return value(key).map(value -> {
            if (!type.isInstance(value)) {
                throw error(key, "'" + key + "' must be " + wanted);
            }
            return type.cast(value);
        });
    }

    /** By a list, since a plain key would be split at its dots. */
    private Optional<Object> value(String key) {
        return Optional.ofNullable(table.get(List.of(key)));
    }

    private Optional<TomlPosition> position(String key) {
        return Optional.ofNullable(table.inputPositionOf(List.of(key)));
    }

    private String place(String key) {
        return position(key).map(position -> place(file, position)).orElse(ownPlace);
    }

    private static String place(Path file, TomlPosition position) {
        return file + ", line " + position.line() + ", column " + position.column();
    }
}
