package org.krabc.simulation;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** Where independent jobs run: on local threads, or on a cluster. */
public interface Workers extends AutoCloseable {

    /** A function that a cluster can send to its machines, provided that all it captures is serialisable. */
    @FunctionalInterface
    interface Job<I, O> extends Serializable {
        /** The result for one input. */
        O apply(I input);
    }

    /** A file or folder that a job can find wherever it runs. */
    @FunctionalInterface
    interface SharedPath extends Serializable {
        /** Its place on the machine that asks. */
        Path local();
    }

    /** Local threads. One thread means the caller's own. */
    static Workers threads(int count) {
        return new LocalThreads(count);
    }

    /**
     * Runs the job on every input, and returns when all are done. Each result goes to {@code done} once, as it arrives,
     * in any order and from any thread. If the job or {@code done} throws, the rest is abandoned and this throws the
     * same.
     */
    <I, O> void run(List<I> inputs, Job<I, O> job, BiConsumer<I, O> done);

    /** Where each batch waits long in a queue, the most that a method should make. It then makes them larger. */
    default int mostRounds() {
        return Integer.MAX_VALUE;
    }

    /** Makes a file, or a folder with all that is in it, available to jobs. */
    default SharedPath share(Path path) {
        String absolute = path.toAbsolutePath().toString();
        return () -> Path.of(absolute);
    }

    @Override
    void close();
}
