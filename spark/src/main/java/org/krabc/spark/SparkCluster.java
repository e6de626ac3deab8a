package org.krabc.spark;

import java.net.InetAddress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.krabc.bench.cli.Cluster;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Workers;

/** Starts a Spark driver in this JVM. */
public final class SparkCluster implements Cluster {

    /** For {@link java.util.ServiceLoader}. */
    public SparkCluster() {}

    @Override
    public Workers connect(String url, Consumer<String> warnings) {
        Master master = new Master(url);
        SparkSettings settings = SparkSettings.of(master);
        if (master.isLocal()) {
            settings.suggestDriverHost(InetAddress.getLoopbackAddress().getHostAddress());
        } else if (master.isStandalone()) {
            settings.suggestDriverHost(master.reach());
        }
        return new SparkWorkers(start(master, settings), settings, warnings);
    }

    /** On a thread of its own, since Spark has no setting for how long it waits for a master. */
    private static JavaSparkContext start(Master master, SparkSettings settings) {
        FutureTask<JavaSparkContext> context = new FutureTask<>(() -> new JavaSparkContext(settings.conf()));
        Thread starter = new Thread(context, "krabc-spark-start");
        starter.setDaemon(true);
        starter.start();
        long seconds = settings.masterWait().toSeconds();
        try {
            return context.get(seconds, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            throw new SimulationException("no Spark master answered at " + master.url() + " within " + seconds
                    + " s; check that this is the URL in the master's log, not that of its web page, and that it runs"
                    + " Spark " + org.apache.spark.package$.MODULE$.SPARK_VERSION());
        } catch (ExecutionException e) {
            throw new SimulationException("cannot start Spark on " + master.url() + ": " + SparkWorkers.gist(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            context.cancel(true);
        }
    }
}
