package org.krabc.fit.internal.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.fit.internal.Digits;
import org.krabc.io.program.CallContract;
import org.krabc.io.program.ClassSimulator;
import org.krabc.io.program.CommandSimulator;
import org.krabc.io.program.Program;
import org.krabc.io.program.WorkerSimulator;
import org.krabc.io.program.Workspace;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/**
 * The [simulator] section, checked as far as can be done without running it.
 *
 * @param definition what the file says, in one line
 * @param checksums of the files that hold its code, by name
 * @param factory makes the simulator, sharing with the workers any files that it needs
 */
public record SimulatorPlan(
        String definition, Map<String, String> checksums, List<Caveat> caveats, RequestFormat format, Factory factory) {
    private static final List<String> WAYS = List.of("command", "worker", "model", "class", "queue");
    private static final double DEFAULT_TIMEOUT = 60;
    private static final double LONGEST_TIMEOUT = 1e9;

    /** Makes a simulator for outputs of some shape. */
    interface Factory {
        Simulator make(Workers workers, Target target, RequestFormat format);
    }

    public static SimulatorPlan read(Section section, Section priors, Parameters parameters, Observed observed) {
        String way = way(section);
        Duration timeout = timeout(section);
        CodeChecksums scripts = new CodeChecksums(section.folder());
        existing(section, "watch").forEach(path -> scripts.addAll(path, ""));
        Workspace workspace = CallFiles.read(section, scripts);
        List<String> warnings = new ArrayList<>();
        Factory factory;
        if (way.equals("model")) {
            parameters.requireNumbers(priors);
            Data data = observed.data();
            Simulator model = BuiltInModels.find(section).read(section, priors, parameters.space(), data);
            if (observed.dependsOnInputs()) {
                warnings.add("A built-in model takes no account of times, groups or inputs.");
            }
            factory = (workers, target, format) -> target.rows() == data.rows()
                    ? model
                    : BuiltInModels.find(section)
                            .read(
                                    section,
                                    priors,
                                    parameters.space(),
                                    Data.ofColumns(data.kind(), new double[data.columns()][target.rows()]));
        } else if (way.equals("queue")) {
            factory = queue(section);
        } else if (way.equals("class")) {
            parameters.requireNumbers(priors);
            existing(section, "classpath").forEach(path -> scripts.addAll(path, ".class"));
            factory = javaClass(section, scripts, observed.data().rows(), timeout);
        } else {
            List<String> arguments = arguments(section, way);
            warnings.addAll(new PlaceholderCheck(section, priors, parameters, observed).check(way, workspace));
            List<String> code = scripts.addCommand(arguments);
            factory = (workers, target, format) -> {
                CallContract contract = new CallContract(format, target);
                Program program = new Program(arguments, code, scripts.share(workers), timeout);
                return way.equals("worker")
                        ? new WorkerSimulator(program, contract)
                        : new CommandSimulator(program, contract, workspace);
            };
        }
        String definition = way + " " + Program.quote(section.texts(way))
                + (way.equals("model") || way.equals("queue")
                        ? ""
                        : ", timeout " + Digits.exact(section.number("timeout").orElse(DEFAULT_TIMEOUT)) + " s")
                + CallFiles.definition(section, workspace)
                + parameters.fixed().stream()
                        .map(value -> ", " + value.name() + " = " + value.json())
                        .collect(Collectors.joining())
                + observed.bearingOnSimulations();
        return new SimulatorPlan(
                definition,
                scripts.checksums(),
                warnings.stream()
                        .map(text -> new Caveat(Caveat.Kind.SIMULATOR, text))
                        .toList(),
                parameters.format(),
                factory);
    }

    /** The simulator, for outputs of this shape. */
    public Simulator simulator(Workers workers, Target target) {
        return factory.make(workers, target, format);
    }

    /** This plan, telling a program other fixed values. */
    public SimulatorPlan with(RequestFormat other) {
        return new SimulatorPlan(definition, checksums, caveats, other, factory);
    }

    /** Whether a definition is that of simulations which are made elsewhere. */
    public static boolean isQueue(String definition) {
        return definition.startsWith("queue ");
    }

    static Duration timeout(Section section) {
        double seconds = section.number("timeout").orElse(DEFAULT_TIMEOUT);
        if (!(seconds > 0)) {
            throw section.error("timeout", "the timeout must be a number of seconds above 0");
        }
        return Duration.ofMillis((long) Math.ceil(1000 * Math.min(seconds, LONGEST_TIMEOUT)));
    }

    private static Factory queue(Section section) {
        if (section.text("queue").orElseThrow().isBlank()) {
            throw section.error("queue", "name the simulator and its version here, as in queue = \"tank model 2.1\"");
        }
        return (workers, target, format) -> (theta, random) -> {
            throw new SimulationException("a queue's simulations are made elsewhere");
        };
    }

    private static String way(Section section) {
        section.allowOnly(
                "command",
                "worker",
                "model",
                "class",
                "queue",
                "classpath",
                "timeout",
                "watch",
                "templates",
                "copy",
                "output");
        List<String> ways = WAYS.stream().filter(section::has).toList();
        if (ways.size() != 1) {
            throw section.error("[simulator] needs exactly one of command, worker, model, class and queue, but it has "
                    + (ways.isEmpty() ? "none" : String.join(" and ", ways)));
        }
        String way = ways.get(0);
        if (section.has("classpath") && !way.equals("class")) {
            throw section.error("classpath", "a classpath goes with class = \"...\" only; remove it");
        }
        for (String key : List.of("templates", "copy", "output")) {
            if (section.has(key) && !way.equals("command")) {
                throw section.error(key, "'" + key + "' goes with command = [...] only; remove it, or use a command");
            }
        }
        return way;
    }

    static List<Path> existing(Section section, String key) {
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

    private static Factory javaClass(Section section, CodeChecksums scripts, int rows, Duration timeout) {
        String name = section.text("class").orElseThrow();
        List<String> classpath = section.texts("classpath");
        try (ClassSimulator trial = new ClassSimulator(name, classpath, section::folder, rows, timeout)) {
            trial.check();
        } catch (SimulationException e) {
            throw section.error("class", String.valueOf(e.getMessage()));
        }
        return (workers, target, format) ->
                new ClassSimulator(name, classpath, scripts.share(workers), target.rows(), timeout);
    }

    static List<String> arguments(Section section, String way) {
        List<String> arguments = section.texts(way);
        String name = arguments.get(0);
        if (arguments.stream().anyMatch(argument -> argument.contains("\0"))) {
            throw section.error(way, "an argument holds a null character; remove it");
        }
        if (Program.locate(name, section.folder()).isPresent() || CallFiles.writes(section, name)) {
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
}
