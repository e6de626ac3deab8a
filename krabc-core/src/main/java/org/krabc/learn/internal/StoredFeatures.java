package org.krabc.learn.internal;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;

/**
 * Lets simulations of which the first release kept only the automatic features be compared with today's.
 *
 * @param length how many automatic features the data have today
 * @param stored how many those simulations have; 0 if there are none
 */
public record StoredFeatures(Data observed, int length, int stored) {
    /** That release had up to this many features of the rows' sums, where those of their leading direction now are. */
    private static final int REPLACED = 24;

    /** There are now up to this many more. */
    private static final int MOST_ADDED = 5;

    /** After those come this many features of each column's logarithm, in a sample of up to four columns. */
    private static final int OF_LOGARITHM = 6;

    static StoredFeatures of(Task task) {
        int length = task.observedFeatures().length;
        int stored = task.earlier().stream()
                .mapToInt(one -> one.features().length)
                .filter(count -> task.hasOwnFeatures() ? count == length : canRead(task.observed(), length, count))
                .min()
                .orElse(0);
        return new StoredFeatures(task.observed(), length, stored);
    }

    /** Whether so many stored features can be compared with those of these data, which are {@code length}. */
    public static boolean canRead(Data observed, int length, int count) {
        return count == length || (observed.columns() > 1 && count < length && count >= length - MOST_ADDED);
    }

    boolean canRead(double[] features) {
        return stored > 0 && features.length >= stored && canRead(observed, length, features.length);
    }

    /** Those of some features, old or new, that both releases have. */
    double[] shared(double[] features) {
        if (stored == 0 || stored == length) {
            return features;
        }
        int tail = observed.columns() <= 4 ? OF_LOGARITHM * observed.columns() : 0;
        return MathArrays.concatenate(
                Arrays.copyOf(features, Math.max(0, stored - tail - REPLACED)),
                Arrays.copyOfRange(features, features.length - tail, features.length));
    }
}
