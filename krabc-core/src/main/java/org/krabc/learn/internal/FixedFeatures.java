package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.simulation.Simulation;

/** The features that need no learning: the problem's own, or else the automatic ones and those that heed where a cell stands. */
public final class FixedFeatures implements Features {
    /** Automatic features beyond this many are averaged with their neighbours, so that memory does not follow the width. */
    private static final int MOST = 1000;

    /** About as many as the automatic features, so that neither kind outvotes the other. */
    private static final int BINS = 200;

    private static final int FEW_BINS = 12;

    private final Task task;
    /** The places of the task's features that every simulation has. */
    private final int[] shared;

    private final List<Features> placed;

    public FixedFeatures(Task task) {
        this.task = task;
        int length = task.observedFeatures().length;
        List<double[]> stored = task.earlier().stream()
                .map(Simulation::features)
                .filter(features -> features.length == length)
                .toList();
        shared = IntStream.range(0, length)
                .filter(j -> stored.stream().noneMatch(features -> Double.isNaN(features[j])))
                .toArray();
        // Simulations that were stored as features alone can be compared only by those.
        placed = task.hasOwnFeatures() || !stored.isEmpty() ? List.of() : placed(task.observed());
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
        return automatic.length == task.observedFeatures().length
                ? Optional.of(comparable(automatic))
                : Optional.empty();
    }

    private double[] comparable(double[] features) {
        double[] kept = shared.length == features.length
                ? features
                : Arrays.stream(shared).mapToDouble(j -> features[j]).toArray();
        return task.hasOwnFeatures() || kept.length <= MOST
                ? kept
                : Features.timeMeans(MOST).of(Data.series(kept));
    }
}
