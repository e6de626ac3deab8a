package org.krabc.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.fit.internal.problem.Parameters;
import org.krabc.fit.internal.problem.Section;
import org.krabc.fit.internal.problem.SimulatorPlan;
import org.krabc.models.external.ExternalSimulator;
import org.krabc.models.external.Program;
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

    private ProblemFile(Path file, Parameters parameters, Observed observed, SimulatorPlan simulator) {
        this.file = file;
        this.parameters = parameters;
        this.observed = observed;
        this.simulator = simulator;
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
        top.allowOnly("format", "constraints", "data", "simulator", "parameters");
        Section priors = top.section("parameters", "[parameters]");
        Section simulator = top.section("simulator", "[simulator]");
        Parameters parameters = Parameters.read(priors, top);
        Observed observed = Observed.read(top.section("data", "[data]"), data);
        return new ProblemFile(file, parameters, observed, SimulatorPlan.read(simulator, priors, parameters, observed));
    }

    /** What is doubtful in the problem itself, whatever a fit finds. */
    List<Caveat> caveats() {
        return Stream.concat(
                        observed.warnings().stream().map(text -> new Caveat(Caveat.Kind.DATA, text)),
                        simulator.warnings().stream().map(text -> new Caveat(Caveat.Kind.SIMULATOR, text)))
                .toList();
    }

    Simulator simulator(Workers workers) {
        return simulator.simulator(workers, observed.target());
    }

    /** Tries, by a call that is likely to succeed, whether the simulator may follow another order of the rows. */
    Optional<Caveat> checkOrder(Workers workers, Call call) {
        return observed.fileOrder().flatMap(order -> order.check(simulator, observed.target(), workers, call));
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

    /** The parameters, with their priors and constraints. */
    public ParameterSpace space() {
        return parameters.space();
    }
}
