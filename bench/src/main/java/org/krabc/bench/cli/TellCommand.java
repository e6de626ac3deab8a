package org.krabc.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.krabc.fit.Fit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc tell}. */
@Command(
        name = "tell",
        description = "Gives a fit the simulations that it asked for, in any order and any portions.",
        footer =
                "%nA table has a line for each row of each simulation: call, the observed columns, and optionally failure.%n%nExample:%n  krabc tell run answers/*.csv")
final class TellCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "RUN", description = "The --out of 'krabc ask'.")
    private Path folder;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Tables of simulations, as CSV.")
    private List<Path> tables = new ArrayList<>();

    @Override
    public void run() {
        spec.commandLine().getErr().println(Fit.tell(folder, tables));
    }
}
