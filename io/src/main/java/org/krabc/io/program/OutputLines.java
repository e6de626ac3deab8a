package org.krabc.io.program;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.krabc.io.table.Labels;

/** The lines that a process prints. */
final class OutputLines {
    private final InputStream in;
    private final byte[] buffer = new byte[8192];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int position;
    private int filled;
    private long allowed = Integer.MAX_VALUE;
    private long taken;

    OutputLines(InputStream in) {
        this.in = in;
    }

    /** From now on, more than so many bytes are a {@link CallFailure}. */
    void allow(long bytes) {
        allowed = bytes;
        taken = 0;
    }

    /** Empty at the end of the output or, unless it is to wait, of the lines that have ended so far. */
    Optional<String> next(boolean wait) throws IOException {
        while (position < filled || refill(wait)) {
            int start = position;
            while (position < filled && buffer[position] != '\n') {
                position++;
            }
            line.write(buffer, start, position - start);
            taken += position - start + 1;
            if (taken > allowed) {
                throw new CallFailure(
                        "it printed more than " + (allowed >> 20) + " MB without ending the line of an answer");
            }
            if (position < filled) {
                position++;
                return Optional.of(take());
            }
        }
        return wait && isWithinLine() ? Optional.of(take()) : Optional.empty();
    }

    boolean isWithinLine() {
        return !line.toString(StandardCharsets.UTF_8).isBlank();
    }

    private boolean refill(boolean wait) throws IOException {
        position = 0;
        filled = wait || in.available() > 0 ? Math.max(0, in.read(buffer)) : 0;
        return filled > 0;
    }

    private String take() {
        String text = Labels.trim(line.toString(StandardCharsets.UTF_8));
        line.reset();
        return text;
    }
}
