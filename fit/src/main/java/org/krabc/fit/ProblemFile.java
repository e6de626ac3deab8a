package org.krabc.fit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.problem.Doubts;
import org.krabc.fit.internal.problem.Formulas;
import org.krabc.fit.internal.problem.NoiseKey;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.fit.internal.problem.Parameters;
import org.krabc.fit.internal.problem.Section;
import org.krabc.fit.internal.problem.SimulatorPlan;
import org.krabc.fit.internal.problem.SummaryPlan;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.Program;
import org.krabc.io.store.Json;
import org.krabc.noise.Noise;
import org.krabc.simulation.Call;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.ParameterSpace;

/** A problem file, read and checked, with its data. */
public final class ProblemFile {
    private static final int FORMAT = 1;

    final Path file;
    final Parameters parameters;
    final Observed observed;
    final SimulatorPlan simulator;
    final Formulas derived;
    final Optional<SummaryPlan> summaries;
    final String title;
    final Section dataKeys;
    final Set<Noise.Part> noise;
    private final Path dataFile;

    private ProblemFile(Path file, Section top, Optional<Path> data) {
        top.allowOnly("format", "title", "constraints", "data", "simulator", "parameters", "derived", "summaries");
        this.file = file;
        title = top.text("title").orElse(file.getFileName().toString());
        Section priors = top.section("parameters", "[parameters]");
        Section program = top.section("simulator", "[simulator]");
        parameters = Parameters.read(priors, top);
        derived = Formulas.read(top, parameters);
        dataKeys = top.section("data", "[data]");
        observed = Observed.read(dataKeys, data);
        noise = NoiseKey.read(dataKeys, observed.data());
        simulator = SimulatorPlan.read(program, priors, parameters, observed);
        dataFile =
                data.orElseGet(() -> file.resolveSibling(dataKeys.text("file").orElseThrow()));
        summaries = SummaryPlan.read(top, observed.data());
    }

    /** Reads a problem with the data that it names, or throws an {@link org.krabc.InputException}. */
    public static ProblemFile read(Path file) {
        return read(file, Optional.empty());
    }

    /**
     * Reads a problem, or throws an {@link org.krabc.InputException}.
     *
     * @param data takes the place of the data file that the problem names
     */
    public static ProblemFile read(Path file, Optional<Path> data) {
        Section top = Section.read(file);
        double format = top.number("format").orElse((double) FORMAT);
        if (format != FORMAT) {
            throw top.error(
                    "format", "this krabc reads problem files of format " + FORMAT + " only; use a newer krabc");
        }
        return new ProblemFile(file, top, data);
    }

    boolean isQueued() {
        return SimulatorPlan.isQueue(simulator.definition());
    }

    Simulator simulator(Workers workers) {
        return simulator.simulator(workers, observed.target());
    }

    /** The doubts about the data, once a call that is likely to succeed has tried which order of the rows the simulator follows. */
    Doubts doubts(Workers workers, Call call) {
        Doubts doubts = observed.doubts();
        return observed.fileOrder()
                .filter(order -> doubts.stands(order.doubt()))
                .flatMap(order -> order.check(simulator, observed.target(), workers, call))
                .map(doubts::and)
                .orElse(doubts);
    }

    /** What is doubtful in the problem itself, whatever a fit finds. */
    List<Caveat> caveats(Doubts doubts) {
        return Stream.concat(doubts.caveats().stream(), simulator.caveats().stream())
                .toList();
    }

    /** The end of a message about a call that failed. */
    String howToRepeat(Simulator failed, Call call) {
        String enter = Program.quote(
                List.of("cd", file.resolveSibling("").toAbsolutePath().toString()));
        return (failed instanceof ExternalSimulator external ? external.repeat(call) : Optional.<String>empty())
                .map(command ->
                        "\nTo repeat that call:\n  " + (command.startsWith("cd ") ? "" : enter + " && ") + command)
                .orElse("\nTo repeat that call, simulate at those values with Seeds.generator(" + call.seed() + "L).");
    }

    /** The observed data, as a fit is given them. */
    public Data data() {
        return observed.data();
    }

    /**
     * The problem, for an estimator to fit with no folder. Its simulator and its summaries are to be closed if they can be.
     *
     * @throws org.krabc.InputException if the data file is in doubt
     */
    public Problem problem(Workers workers) {
        observed.doubts().refuse();
        return new Problem(
                space(),
                simulator(workers),
                data(),
                Optional.empty(),
                summaries.map(SummaryPlan::start),
                parameters.start(),
                noise);
    }

    /** The file that the data were read from. */
    public Path dataFile() {
        return dataFile;
    }

    /** Changes with the data, the simulator, its code, the priors or the summaries. */
    public String checksum() {
        String all = Json.line(Settings.of(
                observed,
                parameters,
                simulator,
                summaries.map(SummaryPlan::definition).orElse(""),
                0,
                0));
        return UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** The parameters, with their priors and constraints. */
    public ParameterSpace space() {
        return parameters.space();
    }
}
