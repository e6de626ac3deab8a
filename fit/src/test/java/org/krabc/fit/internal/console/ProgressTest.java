package org.krabc.fit.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aLogGetsTheLastLineOnceThoughTheClockTicksAsItIsWritten() {
        StringWriter log = new StringWriter() {
            @Override
            public void write(String text, int offset, int length) {
                super.write(text, offset, length);
                try {
                    Thread.sleep(text.contains("1/1") ? 1100 : 0);
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
            }
        };
        try (Progress progress = Progress.start(new PrintWriter(log), "Trials", 0, 1)) {
            progress.step();
        }
        assumeFalse(log.toString().contains("\r"), "standard error is a terminal");
        assertThat(log.toString()).containsOnlyOnce("1/1");
    }
}
