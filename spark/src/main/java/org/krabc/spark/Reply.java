package org.krabc.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.kernel.internal.Loops;

/**
 * A job's result, or what it threw.
 *
 * @param rounding a checksum of some arithmetic, done where the job ran
 */
record Reply<O>(@Nullable O result, @Nullable Throwable error, int rounding) implements Serializable {
    private static final int ROUNDING_HERE = probeRounding();

    static <O> Reply<O> of(O result) {
        return new Reply<>(result, null, ROUNDING_HERE);
    }

    /** Takes an unchecked exception or an error. */
    static <O> Reply<O> failed(Throwable error) {
        return new Reply<>(null, sendable(error), ROUNDING_HERE);
    }

    /** Returns or throws as the job did. */
    O get() {
        if (error instanceof Error fatal) {
            throw fatal;
        }
        if (error instanceof RuntimeException failure) {
            throw failure;
        }
        return Objects.requireNonNull(result);
    }

    boolean roundsAsHere() {
        return rounding == ROUNDING_HERE;
    }

    /** A library's exception may hold a parser or a stream. Then the message goes alone. */
    private static Throwable sendable(Throwable error) {
        try (ObjectOutputStream trial = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            trial.writeObject(error);
            return error;
        } catch (IOException e) {
            String message = Objects.requireNonNullElse(error.getMessage(), error.toString());
            return error instanceof InputException ? new InputException(message) : new IllegalStateException(message);
        }
    }

    /** Sums of many lengths, since their rounding depends on the width of the vectors. */
    private static int probeRounding() {
        Loops loops = Loops.fastest();
        double[] values = IntStream.rangeClosed(1, 256).mapToDouble(Math::log).toArray();
        loops.exp(values, -0.3, values.length);
        return Arrays.hashCode(IntStream.range(1, values.length)
                .mapToDouble(count -> loops.dot(values, 1, values, count))
                .toArray());
    }
}
