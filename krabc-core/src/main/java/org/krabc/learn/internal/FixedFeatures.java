package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;

/** The features that need no learning: the problem's own, or else the automatic ones and those that heed where a cell stands. */
public final class FixedFeatures implements Features {
    /** Automatic features beyond this many are averaged with their neighbours, so that memory does not follow the width. */
    private static final int MOST = 1000;

    /** About as many as the automatic features, so that neither kind outvotes the other. */
    private static final int BINS = 200;

    private static final int FEW_BINS = 12;

    private final Task task;
    private final StoredFeatures old;
    private final List<Features> placed;

    public FixedFeatures(Task task) {
        this.task = task;
        old = StoredFeatures.of(task);
        // Simulations that were stored as features alone can be compared only by those.
        placed = task.hasOwnFeatures() || old.stored() > 0 ? List.of() : placed(task.observed());
    }

    private static List<Features> placed(Data observed) {
        Optional<Features> wave = Periodogram.suiting(observed);
        // Until a period is nearly right, single cells are noise that would outvote it.
        List<Features> parts = new ArrayList<>(
                List.of(new BinnedCells(observed, wave.isPresent() ? FEW_BINS : BINS), new Variogram(observed)));
        wave.ifPresent(parts::add);
        if (SquareTable.is(observed)) {
            parts.add(SquareTable::features);
        }
        PairCounts.of(observed).ifPresent(pairs -> parts.add(data -> SquareTable.features(pairs.table(data))));
        return parts;
    }

    @Override
    public double[] of(Data data) {
        return MathArrays.concatenate(Stream.concat(
                        Stream.of(comparable(task.features().of(data))),
                        placed.stream().map(part -> part.of(data)))
                .toArray(double[][]::new));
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
