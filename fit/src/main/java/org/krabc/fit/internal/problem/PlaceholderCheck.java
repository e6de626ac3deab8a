package org.krabc.fit.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.program.Placeholders;
import org.krabc.io.program.Workspace;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.space.Parameter;

/** Checks the placeholders of a command and its templates against what there is to fill them with. */
record PlaceholderCheck(Section section, Section priors, Parameters parameters, Observed observed) {
    private static final String INPUTS = "inputs";

    /** Refuses what cannot be meant, and gives warnings for what is probably not. */
    List<String> check(String way, Workspace workspace) {
        List<String> known = known();
        if (way.equals("worker")) {
            // Code given inline may well hold such braces, so only whole arguments count.
            known.stream()
                    .filter(name -> section.texts(way).contains("{" + name + "}"))
                    .findFirst()
                    .ifPresent(name -> {
                        throw section.error(
                                way,
                                "a worker reads its values from standard input, so {" + name
                                        + "} would not be filled in; remove it, or use command");
                    });
            return List.of();
        }
        for (String name : reserved()) {
            if (priors.has(name)) {
                throw priors.error(name, "{" + name + "} has a meaning of its own in a command; rename the parameter");
            }
        }
        List<String> used = new ArrayList<>();
        section.texts(way).forEach(argument -> used.addAll(usedIn(argument, known, way, "")));
        workspace
                .templates()
                .forEach(file ->
                        used.addAll(usedIn(file.text(), known, "templates", " for the template of " + file.path())));
        usedIn(workspace.output(), known, "output", "");
        return warnings(used);
    }

    private List<String> usedIn(String text, List<String> known, String key, String where) {
        List<String> used = Placeholders.in(text, known);
        for (String name : used) {
            if (!known.contains(name)) {
                String hint = name.equals(INPUTS)
                        ? "it needs time, group or inputs under [data]"
                        : observed.data().inputs().names().contains(name)
                                ? "that column is in the file at {inputs}"
                                : Names.hint(name, known);
                throw section.error(
                        key,
                        "there is no placeholder {" + name + "}" + where + " (for that text itself, write {{" + name
                                + "}}); " + hint);
            }
        }
        return used;
    }

    private List<String> warnings(List<String> used) {
        List<String> warnings = new ArrayList<>();
        for (Parameter parameter : parameters.space().parameters()) {
            String name = parameter.name();
            if (!used.contains(name) && parameter.labels().stream().noneMatch(used::contains)) {
                warnings.add("The command has no {" + name + "}, so the data can say nothing about that parameter.");
            }
        }
        // One that is told neither the times nor their number prints a span of its own, from which they are picked.
        boolean mayPrintAllTimes = !used.contains("rows")
                && observed.data().inputs().names().size() == 1
                && observed.data().inputs().timeName().isPresent();
        if (observed.dependsOnInputs() && !used.contains(INPUTS) && !mayPrintAllTimes) {
            warnings.add("The command has no {inputs}, so it is not given "
                    + DataFile.listed(observed.data().inputs().names()) + ". Add it, unless the program knows them.");
        }
        return warnings;
    }

    private List<String> known() {
        return Stream.of(
                        parameters.names().stream(),
                        parameters.space().labels().stream(),
                        parameters.fixed().stream().flatMap(PlaceholderCheck::labels),
                        reserved().stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    private List<String> reserved() {
        return observed.data().inputs().isEmpty() ? List.of("seed", "rows") : List.of("seed", "rows", INPUTS);
    }

    private static Stream<String> labels(RequestFormat.Value value) {
        return Stream.concat(
                Stream.of(value.name()),
                IntStream.rangeClosed(1, value.list() ? value.items().size() : 0)
                        .mapToObj(i -> value.name() + "[" + i + "]"));
    }
}
