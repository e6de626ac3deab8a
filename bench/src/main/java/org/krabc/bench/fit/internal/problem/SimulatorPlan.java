package org.krabc.bench.fit.internal.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.krabc.bench.console.Names;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.models.external.ClassSimulator;
import org.krabc.models.external.CommandSimulator;
import org.krabc.models.external.Contract;
import org.krabc.models.external.Placeholders;
import org.krabc.models.external.Program;
import org.krabc.models.external.WorkerSimulator;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;

/**
 * The [simulator] section, checked as far as can be done without running it.
 *
 * @param definition what the file says, in one line
 * @param checksums of the files that hold its code, by name
 * @param factory makes the simulator, sharing with the workers any files that it needs
 */
public record SimulatorPlan(
        String definition, Map<String, String> checksums, List<String> warnings, Function<Workers, Simulator> factory) {
    private static final List<String> WAYS = List.of("command", "worker", "model", "class");
    private static final List<String> RESERVED = List.of("seed", "rows");
    private static final double DEFAULT_TIMEOUT = 60;
    private static final double LONGEST_TIMEOUT = 1e9;

    public static SimulatorPlan read(Section section, Section parameters, ParameterSpace space, Observed observed) {
        section.allowOnly("command", "worker", "model", "class", "classpath", "timeout", "watch");
        List<String> ways = WAYS.stream().filter(section::has).toList();
        if (ways.size() != 1) {
            throw section.error("[simulator] needs exactly one of command, worker, model and class, but it has "
                    + (ways.isEmpty() ? "none" : String.join(" and ", ways)));
        }
        String way = ways.get(0);
        if (section.has("classpath") && !way.equals("class")) {
            throw section.error("classpath", "a classpath goes with class = \"...\" only; remove it");
        }
        double seconds = section.number("timeout").orElse(DEFAULT_TIMEOUT);
        if (!(seconds > 0)) {
            throw section.error("timeout", "the timeout must be a number of seconds above 0");
        }
        Duration timeout = Duration.ofMillis((long) Math.ceil(1000 * Math.min(seconds, LONGEST_TIMEOUT)));
        Scripts scripts = new Scripts(section.folder());
        existing(section, "watch").forEach(path -> scripts.addAll(path, ""));
        List<String> warnings = new ArrayList<>();
        Function<Workers, Simulator> factory;
        if (way.equals("model")) {
            Simulator model = BuiltIn.read(section, parameters, space, observed.data());
            factory = workers -> model;
        } else if (way.equals("class")) {
            existing(section, "classpath").forEach(path -> scripts.addAll(path, ".class"));
            factory = javaClass(section, scripts, observed.data().rows(), timeout);
        } else {
            List<String> arguments = arguments(section, way);
            warnings.addAll(checkPlaceholders(section, way, parameters, space));
            List<String> code = scripts.addCommand(arguments);
            Contract contract = Contract.of(space, observed.data(), observed.names());
            factory = workers -> {
                Program program = new Program(arguments, code, scripts.share(workers), timeout);
                return way.equals("worker")
                        ? new WorkerSimulator(program, contract)
                        : new CommandSimulator(program, contract);
            };
        }
        String definition = way + " " + Program.quote(section.texts(way))
                + (way.equals("model") ? "" : ", timeout " + Digits.exact(seconds) + " s");
        return new SimulatorPlan(definition, scripts.checksums(), warnings, factory);
    }

    private static List<Path> existing(Section section, String key) {
        List<Path> paths = section.texts(key).stream()
                .map(name -> section.resolve(key, name))
                .toList();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw section.error(key, path + " does not exist; paths start from the problem file's folder");
            }
        }
        return paths;
    }

    private static Function<Workers, Simulator> javaClass(
            Section section, Scripts scripts, int rows, Duration timeout) {
        String name = section.text("class").orElseThrow();
        List<String> classpath = section.texts("classpath");
        try (ClassSimulator trial = new ClassSimulator(name, classpath, section::folder, rows, timeout)) {
            trial.check();
        } catch (SimulationException e) {
            throw section.error("class", String.valueOf(e.getMessage()));
        }
        return workers -> new ClassSimulator(name, classpath, scripts.share(workers), rows, timeout);
    }

    private static List<String> arguments(Section section, String way) {
        List<String> arguments = section.texts(way);
        String name = arguments.get(0);
        if (arguments.stream().anyMatch(argument -> argument.contains("\0"))) {
            throw section.error(way, "an argument holds a null character; remove it");
        }
        if (Program.locate(name, section.folder()).isPresent()) {
            return arguments;
        }
        String advice = "install it or give its path";
        if (Files.isRegularFile(section.resolve(way, name))) {
            advice =
                    "make it executable (chmod +x) and write it as a path, such as ./sim, or put its interpreter first";
        } else if (name.contains(" ")) {
            advice = "no shell splits the words, so list them: [\"" + String.join("\", \"", name.split(" +")) + "\"]";
        }
        throw section.error(way, "there is no program '" + name + "' to run; " + advice);
    }

    /** Refuses what cannot be meant, and gives warnings for what is probably not. */
    private static List<String> checkPlaceholders(
            Section section, String way, Section parameters, ParameterSpace space) {
        List<String> names = space.parameters().stream().map(Parameter::name).toList();
        List<String> known = Stream.of(names, space.labels(), RESERVED)
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> used = section.texts(way).stream()
                .flatMap(argument -> Placeholders.in(argument, known).stream())
                .toList();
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
        for (String name : used) {
            if (!known.contains(name)) {
                throw section.error(
                        way,
                        "there is no placeholder {" + name + "} (for that text itself, write {{" + name + "}}); "
                                + Names.hint(name, known));
            }
        }
        List<String> warnings = new ArrayList<>();
        for (Parameter parameter : space.parameters()) {
            String name = parameter.name();
            if (RESERVED.contains(name)) {
                throw parameters.error(
                        name, "{" + name + "} has a meaning of its own in a command; rename the parameter");
            }
            if (!used.contains(name) && parameter.labels().stream().noneMatch(used::contains)) {
                warnings.add("The command has no {" + name + "}, so the data can say nothing about that parameter.");
            }
        }
        return warnings;
    }
}
