package org.krabc.kernel.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Shares arithmetic between the caller and the idle threads of the common pool. The pieces must not depend on one
 * another or draw from one generator, so that the number of threads changes no result.
 */
public final class Cores {
    /** The system property that limits the threads of one call, the caller's included. By default, one per core. */
    public static final String LIMIT = "krabc.solver.threads";

    /** Work that is already shared is not shared again, which would pass the limit. */
    private static final ThreadLocal<Boolean> SHARING = ThreadLocal.withInitial(() -> false);

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private Cores() {}

    /** The function of each item, in their order. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        forRange(0, items.size(), items.size(), i -> results.set(i, function.apply(items.get(i))));
        return results;
    }

    /** Threads take one index at a time, so that one which shares its core does less. */
    public static void forRange(int from, int to, int mostThreads, IntConsumer work) {
        int threads = Math.min(mostThreads, Integer.getInteger(LIMIT, CORES));
        if (threads <= 1 || SHARING.get()) {
            for (int i = from; i < to; i++) {
                work.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger(from);
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            SHARING.set(true);
            try {
                for (int i = next.getAndIncrement(); i < to; i = next.getAndIncrement()) {
                    work.accept(i);
                }
            } catch (RuntimeException e) {
                // The pool would rethrow a copy without the message.
                failure.compareAndSet(null, e);
            } finally {
                SHARING.remove();
            }
        });
        if (failure.get() != null) {
            throw failure.get();
        }
    }
}
