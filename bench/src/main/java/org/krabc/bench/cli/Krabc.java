package org.krabc.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.Supplier;
import org.krabc.InputException;
import org.krabc.io.store.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code krabc} command. A subcommand prints to its command line's writers, and fails by throwing. */
@Command(
        name = "krabc",
        description = "Fits simulators that have no likelihood, and reproduces the paper on Kernel Recursive ABC.",
        mixinStandardHelpOptions = true,
        versionProvider = Krabc.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        footer = "%nExit status: 0 done, 1 the run failed, 2 bad input.",
        subcommands = {
            CompareCommand.class,
            VerdictsCommand.class,
            TuneCommand.class,
            ReportCommand.class,
            ListCommand.class,
            CheckCommand.class,
            FitCommand.class,
            PredictCommand.class,
            AskCommand.class,
            TellCommand.class,
            MicrobenchCommand.class,
            TestbedCommand.class,
            CalibrateCommand.class
        })
public final class Krabc {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private static final String EXAMPLES = """

            Examples:
              krabc compare --quick                    every experiment and method, at a small size
              krabc compare blowfly --methods kr-abc,bo --trials 10
              krabc check problem.toml                 try a simulator of your own with a few calls
              krabc fit problem.toml --budget 2000     fit it to your data
              krabc compare --help                     the options of one command""";

    private Krabc() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] args) {
        // Smile and Tablesaw log through SLF4J, which would complain that nothing listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        System.setProperty("java.awt.headless", "true");
        System.exit(run(args, writer(FileDescriptor.out), writer(FileDescriptor.err)));
    }

    /** Runs a command, and returns 0 if it is done, 1 if it failed and 2 if its input was bad. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Krabc())
                .setOut(out)
                .setErr(err)
                // Bare, this strategy would drop our writers whenever another thread replaces System.out.
                .setExecutionStrategy(parsed -> new CommandLine.RunLast().execute(parsed))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, arguments) -> explain(error, err))
                .setExecutionExceptionHandler((error, command, parsed) -> explain(error, err));
        line.getCommandSpec()
                .usageMessage()
                .footer(EXAMPLES, line.getCommandSpec().usageMessage().footer()[0]);
        try {
            if (args.length == 0) {
                line.usage(err);
                return BAD_INPUT;
            }
            int status = line.execute(args);
            if (status == 0 && out.checkError()) {
                err.println("krabc: cannot write to standard output");
                return FAILED;
            }
            return status;
        } catch (VirtualMachineError | LinkageError | AssertionError error) {
            return explain(error, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explain(Throwable error, PrintWriter err) {
        if (Boolean.getBoolean("krabc.debug")) {
            error.printStackTrace(err);
        }
        if (error instanceof ParameterException mistake) {
            err.println("krabc: " + mistake.getMessage());
            UnmatchedArgumentException.printSuggestions(mistake, err);
            err.println("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return BAD_INPUT;
        }
        if (error instanceof OutOfMemoryError) {
            err.println("krabc: out of memory. What was saved is safe; run the same command again with fewer"
                    + " --threads, or with more memory, as in KRABC_JAVA_OPTS=-Xmx8g");
            return FAILED;
        }
        boolean worded = error instanceof RuntimeException && !(error instanceof NullPointerException);
        err.println("krabc: " + Objects.requireNonNullElse(worded ? error.getMessage() : null, error));
        return error instanceof InputException ? BAD_INPUT : FAILED;
    }

    /** What a user's class prints must not end up in a result. */
    static <T> T withOutputToErrors(Supplier<T> work) {
        PrintStream standardOutput = System.out;
        System.setOut(System.err);
        try {
            return work.get();
        } finally {
            System.setOut(standardOutput);
        }
    }

    /** Not System.out, which would hide a failed write from {@link PrintWriter#checkError}. */
    static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
    }

    /** Answers {@code --version}. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            Provenance here = Provenance.current();
            return new String[] {"krabc " + here.version() + " (commit " + here.commit() + ", " + here.jvm() + ")"};
        }
    }
}
