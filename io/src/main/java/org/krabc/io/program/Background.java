package org.krabc.io.program;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.krabc.simulation.FailureKind;

/** Runs what may block for ever on daemon threads, so that the caller can give up on it. */
final class Background {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "krabc-simulator");
        thread.setDaemon(true);
        return thread;
    });

    private Background() {}

    static <T> Future<T> start(Callable<T> work) {
        return THREADS.submit(work);
    }

    /** The result, or what the work threw. A checked exception becomes a {@link CallFailure}. */
    static <T> T await(Future<T> work, Duration limit) throws TimeoutException {
        try {
            return work.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new CallFailure(FailureKind.ERROR, String.valueOf(e.getCause()));
        }
    }

    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("interrupted");
    }
}
