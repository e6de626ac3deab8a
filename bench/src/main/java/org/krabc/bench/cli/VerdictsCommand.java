package org.krabc.bench.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.krabc.bench.compare.internal.Protocol;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.io.store.FolderLock;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc verdicts}. */
@Command(
        name = "verdicts",
        description = "Tests the paper's claims under four readings, with many trials: about two hours on two cores.",
        footer = """

                The same command continues a run that was stopped.

                Examples:
                  krabc verdicts --quick
                  krabc verdicts blowfly --seed 7 --out runs/blowfly""")
final class VerdictsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "EXPERIMENT", description = "Only the claims on these experiments (default: all).")
    private List<String> experiments = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "S",
            description = "The seed of the whole run (default: the folder's, or else the first seven hexadecimal"
                    + " digits of this commit).")
    private @Nullable Long seed;

    @Option(names = "--quick", description = "Few trials on small budgets, to see that everything works.")
    private boolean quick;

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder (default: one under runs/).")
    private @Nullable Path out;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        List<String> named = Selection.expand(experiments);
        String commit = Provenance.current().commit();
        long chosen = seed == null ? defaultSeed(commit) : seed;
        String identity = HexFormat.of().toHexDigits(Objects.hash(named, chosen, quick, commit));
        Path folder = out == null ? Path.of("runs", "verdicts-" + identity) : out;
        try (Workers workers = workerOptions.open();
                FolderLock lock = FolderLock.acquire(folder)) {
            VerdictsFolder.run(
                    Protocol.published().on(named),
                    chosen,
                    quick,
                    lock.folder(),
                    workers,
                    spec.commandLine().getErr());
            ReportCommand.publishVerdicts(lock.folder(), spec);
        }
    }

    private long defaultSeed(String commit) {
        long ofCommit = Protocol.seedOf(commit).orElse(1);
        return out == null ? ofCommit : VerdictsFolder.seedIn(out).orElse(ofCommit);
    }
}
