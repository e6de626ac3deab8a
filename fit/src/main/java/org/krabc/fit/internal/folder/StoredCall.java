package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.krabc.io.store.Json;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.Outcome;

/**
 * A finished call, as one line of the journal.
 *
 * @param seed what a command or worker is given
 * @param parameters in the order of the space's labels
 * @param failure empty if the call succeeded
 * @param failureKind absent if the call succeeded, and before format 3
 * @param output absent if the call failed, and in format 1
 * @param leg absent in format 1, and for a reused simulation
 * @param generator the seed of the call's generator; absent before format 4, and for a call that was made elsewhere
 * @param table the file that a reused simulation was taken from; absent before format 4
 * @param features big-endian doubles, which format 1 kept in place of the output
 * @param checksum the CRC-32C of the line without it; absent before format 3
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StoredCall(
        int index,
        int seed,
        double[] parameters,
        String failure,
        @JsonSetter(nulls = Nulls.SET) @Nullable FailureKind failureKind,
        @JsonSetter(nulls = Nulls.SET) @Nullable Extent output,
        @JsonSetter(nulls = Nulls.SET) @Nullable Leg leg,
        @JsonSetter(nulls = Nulls.SET) @Nullable Long generator,
        @JsonSetter(nulls = Nulls.SET) @Nullable String table,
        @JsonSetter(nulls = Nulls.SET) byte @Nullable [] features,
        @JsonSetter(nulls = Nulls.SET) @Nullable Long checksum) {
    private static final int LONGEST_LINE = 240;

    /** A call that was made elsewhere. */
    static StoredCall made(
            int index, int seed, double[] parameters, String failure, @Nullable Extent output, @Nullable Leg leg) {
        return new StoredCall(
                index,
                seed,
                parameters,
                failure,
                failure.isEmpty() ? null : FailureKind.ERROR,
                output,
                leg,
                null,
                null,
                null,
                null);
    }

    public boolean succeeded() {
        return failure.isEmpty();
    }

    Outcome asFailure() {
        return Outcome.failed(Objects.requireNonNullElse(failureKind, FailureKind.ERROR), failure);
    }

    /** The same call, as another run takes it over. */
    StoredCall reused(int newIndex, double[] values, @Nullable Extent newOutput) {
        return new StoredCall(
                        newIndex, seed, values, failure, failureKind, newOutput, null, generator, table, features, null)
                .sealed();
    }

    StoredCall takenFrom(@Nullable String file) {
        return new StoredCall(
                index, seed, parameters, failure, failureKind, output, leg, generator, file, features, null);
    }

    StoredCall sealed() {
        CRC32C sum = new CRC32C();
        sum.update(Json.line(withChecksum(null)).getBytes(StandardCharsets.UTF_8));
        return withChecksum(sum.getValue());
    }

    boolean isIntact() {
        return checksum == null || checksum.equals(sealed().checksum);
    }

    private StoredCall withChecksum(@Nullable Long value) {
        return new StoredCall(
                index, seed, parameters, failure, failureKind, output, leg, generator, table, features, value);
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
}
