package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished call, as one line of the journal.
 *
 * @param seed what a command or worker is given
 * @param parameters in the order of the space's labels
 * @param failure empty if the call succeeded
 * @param output absent if the call failed, and in format 1
 * @param leg absent in format 1, and for a reused simulation
 * @param features big-endian doubles, which format 1 kept in place of the output
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Entry(
        int index,
        int seed,
        double[] parameters,
        String failure,
        @JsonSetter(nulls = Nulls.SET) @Nullable Block output,
        @JsonSetter(nulls = Nulls.SET) @Nullable Leg leg,
        @JsonSetter(nulls = Nulls.SET) byte @Nullable [] features) {
    private static final int LONGEST_LINE = 240;

    public boolean succeeded() {
        return failure.isEmpty();
    }

    /** The failure on one line: what happened, and the last that the simulator said. */
    public String gist() {
        List<String> lines = failure.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.equals("Execution halted") && !line.startsWith("at "))
                .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)
                .toList();
        return lines.size() < 2 ? String.join("", lines) : lines.get(0) + " (" + lines.get(lines.size() - 1) + ")";
    }

    double[] featureValues() {
        if (features == null) {
            return new double[0];
        }
        double[] values = new double[features.length / Double.BYTES];
        ByteBuffer.wrap(features).asDoubleBuffer().get(values);
        return values;
    }
}
