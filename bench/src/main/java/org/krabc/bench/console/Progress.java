package org.krabc.bench.console;

import java.io.PrintWriter;

/**
 * A progress bar.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Progress implements AutoCloseable {
    private final org.krabc.fit.internal.console.Progress bar;

    private Progress(org.krabc.fit.internal.console.Progress bar) {
        this.bar = bar;
    }

    public static Progress start(PrintWriter err, String label, long done, long total) {
        return new Progress(org.krabc.fit.internal.console.Progress.start(err, label, done, total));
    }

    public void step() {
        bar.step();
    }

    public void note(String line) {
        bar.note(line);
    }

    @Override
    public void close() {
        bar.close();
    }
}
