package org.krabc.learn.internal;

import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;

/** The features that need no learning: the problem's own, or else the automatic ones and the {@link BinnedCells}. */
public final class FixedFeatures implements Features {
    /** Automatic features beyond this many are averaged with their neighbours, so that memory does not follow the width. */
    private static final int MOST = 1000;

    private final Task task;
    private final StoredFeatures old;
    private final Features cells;

    public FixedFeatures(Task task) {
        this.task = task;
        old = StoredFeatures.of(task);
        // Simulations that were stored as features alone can be compared only by those.
        cells = task.hasOwnFeatures() || old.stored() > 0 ? data -> new double[0] : new BinnedCells(task.observed());
    }

    @Override
    public double[] of(Data data) {
        return MathArrays.concatenate(comparable(task.features().of(data)), cells.of(data));
    }

    /** These features of a simulation that has only its automatic ones, if those can be read. */
    public Optional<double[]> ofStored(double[] automatic) {
        return old.canRead(automatic) ? Optional.of(comparable(automatic)) : Optional.empty();
    }

    private double[] comparable(double[] features) {
        double[] shared = old.shared(features);
        return task.hasOwnFeatures() || shared.length <= MOST
                ? shared
                : Features.timeMeans(MOST).of(Data.series(shared));
    }
}
