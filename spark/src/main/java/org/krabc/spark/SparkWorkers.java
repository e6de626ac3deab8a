package org.krabc.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkException;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Workers;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Makes each batch one Spark job, and each input one task. Spark repeats the tasks of a lost executor, and reports
 * only the first success of each, so no result is missed or comes twice.
 */
final class SparkWorkers implements Workers {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(250);

    private final JavaSparkContext context;
    private final SparkSettings settings;
    private final Consumer<String> warnings;
    private final List<String> bundles = new ArrayList<>();
    private volatile boolean warnedOfRounding;

    private record Arrival<O>(int index, Reply<O> reply) {}

    SparkWorkers(JavaSparkContext context, SparkSettings settings, Consumer<String> warnings) {
        this.context = context;
        this.settings = settings;
        this.warnings = warnings;
    }

    @Override
    public <I, O> void run(List<I> inputs, Job<I, O> job, BiConsumer<I, O> done) {
        if (inputs.isEmpty()) {
            return;
        }
        // Results cross to this thread, since a slow `done` would otherwise hold up Spark's scheduler.
        BlockingQueue<Arrival<O>> arrivals = new LinkedBlockingQueue<>();
        FutureAction<BoxedUnit> batch = submit(inputs, job, arrivals);
        int left = inputs.size();
        try {
            for (; left > 0; left--) {
                Arrival<O> arrival = next(arrivals, batch);
                checkRounding(arrival.reply());
                done.accept(inputs.get(arrival.index()), arrival.reply().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            if (left > 0) {
                batch.cancel();
            }
        }
    }

    /** Paths that were shared earlier keep their places relative to this one. */
    @Override
    public synchronized SharedPath share(Path path) {
        if (!settings.copiesFiles()) {
            return Workers.super.share(path);
        }
        Path absolute = path.toAbsolutePath();
        try {
            // Spark serves the file until it stops, and then deletes this folder.
            Path outbox = Files.createDirectories(Path.of(SparkFiles.getRootDirectory(), "outbox"));
            String bundle = "krabc-" + bundles.size() + ".zip";
            Bundle.pack(absolute, outbox.resolve(bundle));
            context.addFile(outbox.resolve(bundle).toString());
            bundles.add(bundle);
        } catch (IOException e) {
            throw new SimulationException("cannot send " + path + " to the executors: " + e);
        }
        return new ShippedPath(absolute, bundles);
    }

    @Override
    public void close() {
        context.close();
    }

    /** What went wrong, in one line. Spark's messages go on with whole stack traces. */
    static String gist(Throwable error) {
        Throwable cause = error.getCause();
        if (cause != null && !(error instanceof SparkException)) {
            return gist(cause);
        }
        String message = error.getMessage();
        return message == null ? error.toString() : message.lines().findFirst().orElse("");
    }

    private <I, O> FutureAction<BoxedUnit> submit(List<I> inputs, Job<I, O> job, BlockingQueue<Arrival<O>> arrivals) {
        if (context.sc().isStopped()) {
            throw gaveUp("the master ended the application");
        }
        List<Object> all = IntStream.range(0, inputs.size())
                .<Object>mapToObj(Integer::valueOf)
                .toList();
        context.setInterruptOnCancel(true);
        return context.sc()
                .submitJob(
                        context.parallelize(inputs, inputs.size()).rdd(),
                        new RemoteJob<>(job),
                        CollectionConverters.asScala(all).toList(),
                        (index, reply) -> {
                            arrivals.add(new Arrival<>((Integer) index, reply));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
    }

    private <O> Arrival<O> next(BlockingQueue<Arrival<O>> arrivals, FutureAction<BoxedUnit> batch)
            throws InterruptedException {
        Duration withoutExecutors = Duration.ZERO;
        while (true) {
            // Read first: once the job has ended, all that will ever arrive is in the queue.
            boolean ended = batch.isCompleted();
            Arrival<O> arrival = arrivals.poll(CHECK_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
            if (arrival != null) {
                return arrival;
            }
            if (ended) {
                throw gaveUp(gist(batch.value().get().failed().get()));
            }
            withoutExecutors = hasExecutors() ? Duration.ZERO : withoutExecutors.plus(CHECK_INTERVAL);
            if (withoutExecutors.compareTo(settings.executorWait()) > 0) {
                throw gaveUp("there has been no executor for "
                        + settings.executorWait().toSeconds()
                        + " s. The cluster needs a worker that has a free core and spark.executor.memory to spare,"
                        + " and can connect to this machine. To wait longer, set " + SparkSettings.WAIT
                        + ", as in 10min");
            }
        }
    }

    /** Spark counts the driver among the executors. */
    private boolean hasExecutors() {
        return context.isLocal() || context.sc().statusTracker().getExecutorInfos().length > 1;
    }

    private void checkRounding(Reply<?> reply) {
        if (!warnedOfRounding && !reply.roundsAsHere()) {
            warnedOfRounding = true;
            warnings.accept("an executor's processor or Java rounds differently from this machine's,"
                    + " so what is computed there may differ from a local run");
        }
    }

    private static RuntimeException gaveUp(String reason) {
        return RemoteJob.isShuttingDown()
                ? new CancellationException("interrupted")
                : new SimulationException("the run on Spark stopped: " + reason
                        + "\nWhat was saved is safe, and the same command continues from there.");
    }
}
