package org.krabc.io.program;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.simulation.Workers;

/**
 * How to start a program.
 *
 * @param arguments the program and its arguments, which no shell sees
 * @param scripts those arguments that are its code; where one is missing, it cannot be started
 * @param folder its working folder
 * @param timeout for each simulation
 */
public record Program(List<String> arguments, List<String> scripts, Workers.SharedPath folder, Duration timeout)
        implements Serializable {

    /** Copies the lists. */
    public Program {
        arguments = List.copyOf(arguments);
        scripts = List.copyOf(scripts);
        if (arguments.isEmpty()) {
            throw new IllegalArgumentException("a command needs at least the name of a program");
        }
    }

    /** The executable file that a name stands for: a path from the folder if it has a slash, else one on the PATH. */
    public static Optional<Path> locate(String name, Path folder) {
        Stream<String> places = name.contains("/") || name.contains(File.separator)
                ? Stream.of("")
                : Stream.of(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator));
        try {
            return places.flatMap(place -> Stream.of(name, name + ".exe")
                            .map(file -> folder.resolve(place).resolve(file).toAbsolutePath()))
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Words as a POSIX shell needs them, to pass them on unchanged. */
    public static String quote(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
