package org.krabc.fit.internal.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.lang3.StringUtils;

/** A progress bar with the time spent and the time left. In a log file it is one plain line every half minute. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 79;
    private static final Pattern COUNT = Pattern.compile("\\d+/\\d+");

    private static final Pattern BAR = Pattern.compile(" \\[[=> ]*]");

    private final PrintWriter err;
    private final boolean terminal;
    private final ProgressBar bar;

    /** The library draws twice as it closes, and its clock may tick between the two. */
    private volatile boolean closing;

    private volatile String remark = "";
    private String loggedCount = "";

    private Progress(PrintWriter err, String label, long done, long total) {
        this.err = err;
        // A program that passes our standard error on, as the Python client does, knows better where it ends up.
        terminal = Boolean.getBoolean("krabc.terminal") || standardErrorIsTerminal();
        bar = new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(Math.max(1, total))
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 250 : 30_000)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
    }

    /** Starts a bar at {@code done} of {@code total}; work done earlier does not count towards the speed. */
    public static Progress start(PrintWriter err, String label, long done, long total) {
        return new Progress(err, label, done, total);
    }

    /** Counts one more. Safe to call from several threads. */
    public void step() {
        bar.step();
    }

    /** Ends the line with these words from now on, as far as there is room. On a terminal the bar gives way to them. */
    public void show(String words) {
        remark = "  " + StringUtils.abbreviate(words, 2 * WIDTH);
    }

    /** Prints a line without garbling the bar. */
    public void note(String line) {
        write((terminal ? "\r" + " ".repeat(WIDTH) + "\r" : "") + line + "\n");
    }

    @Override
    public void close() {
        closing = true;
        bar.close();
        if (terminal) {
            write("\n");
        }
    }

    private synchronized void draw(String drawn) {
        String room = terminal ? BAR.matcher(drawn).replaceFirst("") : drawn;
        String line = remark.isEmpty() || closing ? drawn : room.stripTrailing() + remark;
        if (terminal) {
            write("\r" + StringUtils.rightPad(StringUtils.abbreviate(line, WIDTH), WIDTH));
            return;
        }
        String count = COUNT.matcher(line)
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse(line);
        if (!closing || !count.equals(loggedCount)) {
            write(line.stripTrailing() + "\n");
        }
        loggedCount = count;
    }

    private void write(String text) {
        err.print(text);
        err.flush();
    }

    /** System.console() speaks of standard input and output, so it serves only where /proc cannot tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean standardErrorIsTerminal() {
        try {
            String device = Path.of("/proc/self/fd/2").toRealPath().toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException pipeOrNotLinux) {
            return !Path.of("/proc/self").toFile().exists() && System.console() != null;
        }
    }
}
