package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;

/** The features that need no learning: the problem's own, or else the automatic ones and an {@link Outline}. */
public final class FixedFeatures implements Features {
    /** Automatic features beyond this many are averaged with their neighbours, so that memory does not follow the width. */
    private static final int MOST = 1000;
    /** Format 1 had up to this many features of the rows' sums, where the features of their leading direction now are. */
    private static final int REPLACED = 24;
    /** There are now up to this many more. */
    private static final int MOST_ADDED = 5;
    /** After those come this many features of each column's logarithm, in a sample of up to four columns. */
    private static final int OF_LOGARITHM = 6;

    private final Task task;
    private final int length;
    /** How many features the earlier simulations have that were stored without their outputs; 0 if there are none. */
    private final int stored;

    private final Features outline;

    FixedFeatures(Task task) {
        this.task = task;
        length = task.observedFeatures().length;
        stored = task.earlier().stream()
                .mapToInt(one -> one.features().length)
                .filter(this::isReadable)
                .min()
                .orElse(0);
        // Simulations that were stored as features alone can be compared only by those.
        outline = task.hasOwnFeatures() || stored > 0 ? data -> new double[0] : new Outline(task.observed());
    }

    @Override
    public double[] of(Data data) {
        return MathArrays.concatenate(comparable(task.features().of(data)), outline.of(data));
    }

    /** These features of a simulation that has only its automatic ones, if those can be read. */
    Optional<double[]> ofStored(double[] automatic) {
        return isReadable(automatic.length) ? Optional.of(comparable(automatic)) : Optional.empty();
    }

    /** Whether so many stored features can be compared with those of these data, which are {@code length}. */
    public static boolean canRead(Data observed, int length, int count) {
        return count == length || (observed.columns() > 1 && count < length && count >= length - MOST_ADDED);
    }

    private boolean isReadable(int count) {
        return task.hasOwnFeatures() ? count == length : canRead(task.observed(), length, count);
    }

    private double[] comparable(double[] features) {
        double[] shared = features;
        if (stored > 0 && stored < length) {
            Data observed = task.observed();
            int tail = observed.columns() <= 4 ? OF_LOGARITHM * observed.columns() : 0;
            shared = MathArrays.concatenate(
                    Arrays.copyOf(features, Math.max(0, stored - tail - REPLACED)),
                    Arrays.copyOfRange(features, features.length - tail, features.length));
        }
        return task.hasOwnFeatures() || shared.length <= MOST
                ? shared
                : Features.timeMeans(MOST).of(Data.series(shared));
    }
}
