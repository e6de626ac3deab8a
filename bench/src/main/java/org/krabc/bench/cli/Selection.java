package org.krabc.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiments;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.PaperReading;
import org.krabc.fit.internal.console.Names;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The experiments and methods that a command is about. However they are typed, they come in the tables' order. */
final class Selection {
    /** The help on {@code --reading}. */
    static final String READINGS =
            "'paper': data compared as in the paper, and settings by its criterion; 'literal': likewise, but the settings with the lowest true error on pilot data; 'tuned' (default) and 'best': those two on our features.";

    /** Takes the name of a reading that a new run can have. */
    static final class Reading implements ITypeConverter<PaperReading> {
        @Override
        public PaperReading convert(String name) {
            List<String> names =
                    PaperReading.offered().stream().map(PaperReading::toString).toList();
            int index = names.indexOf(name.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new TypeConversionException("expected one of " + names + " but was '" + name + "'");
            }
            return PaperReading.offered().get(index);
        }
    }

    @Parameters(paramLabel = "EXPERIMENT", description = "Experiments, as 'krabc list' names them (default: all).")
    private List<String> experiments = new ArrayList<>();

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME",
            description = "Methods (default: all but those that 'krabc list' says must be named).")
    private @Nullable List<String> methods;

    List<String> experiments() {
        return expand(experiments);
    }

    /** The problem file that stands in place of experiments, if one does. */
    Optional<Path> problemFile() {
        Optional<Path> file = experiments.stream()
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(".toml"))
                .findFirst()
                .map(Path::of);
        if (file.isPresent() && experiments.size() > 1) {
            throw new InputException("a problem file is compared alone; leave out the other experiments");
        }
        return file;
    }

    /** The experiments that typed names stand for; all, if there are none. */
    static List<String> expand(List<String> experiments) {
        List<String> known =
                Stream.concat(Stream.of("stable"), Experiments.names().stream()).toList();
        for (String name : experiments) {
            if (Experiments.expand(name).isEmpty()) {
                String hint = name.startsWith("stable-")
                        ? "choose stable-2 to stable-" + Experiments.MOST_DIMENSIONS
                        : Names.hint(name, known);
                throw new InputException("there is no experiment '" + name + "'; " + hint);
            }
        }
        return experiments.isEmpty()
                ? Experiments.names()
                : Experiments.all().stream()
                        .filter(name -> experiments.stream()
                                .anyMatch(typed -> Experiments.expand(typed).contains(name)))
                        .toList();
    }

    /** Whether an experiment was asked for by its own name, rather than by its family's or by default. */
    boolean names(String experiment) {
        return experiments.contains(experiment);
    }

    /** Whether nothing else was asked for. */
    boolean namesOnly(String experiment) {
        return names(experiment) && experiments.stream().allMatch(experiment::equals);
    }

    /** The names of methods as they were typed, if they were. */
    @Nullable
    List<String> typedMethods() {
        return methods;
    }

    /** Whether no experiment was named. */
    boolean isOpen() {
        return experiments.isEmpty();
    }

    /** Outside methods come last, whether or not they are named. */
    List<Method> methods(List<Method> usual, List<Method> outside) {
        if (methods == null) {
            return Stream.concat(usual.stream(), outside.stream()).toList();
        }
        List<String> typed = methods.isEmpty()
                ? List.of("")
                : methods.stream().map(String::strip).toList();
        List<Method> chosen = typed.stream()
                .filter(name -> outside.stream().noneMatch(own -> own.name().equals(name)))
                .map(name -> Arguments.method("--methods", name))
                .toList();
        return Stream.concat(Methods.known().stream().filter(chosen::contains), outside.stream())
                .toList();
    }
}
