package org.krabc.bench.cli;

import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.kernel.internal.Cores;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where work runs. */
final class WorkerOptions {
    static final int MOST_THREADS = 1024;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to run on (default: one per core).")
    private @Nullable Integer threads;

    /** Under spark-submit, the property holds its {@code --master}. */
    @Option(
            names = "--spark",
            paramLabel = "MASTER_URL",
            description = "Run on Apache Spark instead of threads: spark://HOST:7077, or 'local[2]' to try it.")
    private @Nullable String master = System.getProperty("spark.master");

    /** Says how many threads there are, and whether a method may use them for its own work. */
    int limitCores() {
        if (threads != null) {
            Arguments.requireCount("--threads", threads, MOST_THREADS);
        }
        int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        // Only a fit leaves its threads idle between batches. Trials fill them, and each is timed on its own thread.
        System.setProperty(Cores.LIMIT, List.of("fit", "ask").contains(command.name()) ? Integer.toString(count) : "1");
        return count;
    }

    Workers open() {
        int count = limitCores();
        if (master == null) {
            return Workers.threads(count);
        }
        Cluster cluster = ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "--spark needs Spark, which this copy of krabc does not carry;"
                                        + " run ./krabc in a checkout, or give krabc-spark.jar to spark-submit (see docs/clusters.md)"));
        if (threads != null) {
            warn("--threads has no effect on Spark, where the cluster's slots decide how much runs at once");
        }
        return cluster.connect(master, this::warn);
    }

    private void warn(String message) {
        command.commandLine().getErr().println("Warning: " + message);
    }
}
