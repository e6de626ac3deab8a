package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.krabc.kernel.internal.Cores;

/** One kind of model of the simulations, as last learnt, with the features that it has given. */
final class FeatureFamily {
    /** Simulations, below which nothing is learnt. */
    static final int FEWEST = 16;

    /** A cloud that has grown by this factor has more to teach. */
    private static final int GROWTH = 3;

    private final Function<TrainingData, List<LearntFeatures>> learner;
    private final boolean followsParameters;
    private final Map<Simulated, double[][]> known = new HashMap<>();
    private List<LearntFeatures> blocks = List.of();
    private List<Learner.Source> offered = List.of();
    private List<Simulated> trainedOn = List.of();

    /** A model that {@code followsParameters} gains from every new simulation; the others only need to be about right. */
    FeatureFamily(Function<TrainingData, List<LearntFeatures>> learner, boolean followsParameters) {
        this.learner = learner;
        this.followsParameters = followsParameters;
    }

    /** The same kind of model, before any learning. */
    FeatureFamily fresh() {
        return new FeatureFamily(learner, followsParameters);
    }

    boolean followsParameters() {
        return followsParameters;
    }

    /**
     * Its features for a cloud, learnt anew if the cloud has moved away from where they were learnt.
     *
     * @param whole those of the cloud that have their outputs, of which the lesson is made
     */
    List<Learner.Source> sources(List<Simulated> cloud, List<Simulated> whole, TrainingData training) {
        Set<Simulated> present = new HashSet<>(cloud);
        boolean moved = 2 * trainedOn.stream().filter(present::contains).count() <= trainedOn.size()
                || whole.size() > GROWTH * trainedOn.size();
        if (moved || (followsParameters && whole.size() == cloud.size())) {
            blocks = learner.apply(training);
            trainedOn = whole;
            known.clear();
            remember(whole, (block, i) -> block.leftOut(i, training.outputs().get(i)));
        }
        known.keySet().retainAll(present);
        List<Simulated> fresh =
                whole.stream().filter(one -> !known.containsKey(one)).toList();
        remember(fresh, (block, i) -> block.of(fresh.get(i).output().orElseThrow()));
        List<LearntFeatures> learnt = blocks;
        Map<Simulated, double[][]> features = new HashMap<>(known);
        offered = IntStream.range(0, learnt.size())
                .mapToObj(b -> new Learner.Source(
                        one -> Optional.ofNullable(features.get(one))
                                .map(all -> all[b])
                                .orElseGet(() -> learnt.get(b).of(one.output().orElseThrow())),
                        learnt.get(b).of(training.observed())))
                .filter(source -> Arrays.stream(source.observed()).allMatch(Double::isFinite))
                .toList();
        return offered;
    }

    private void remember(List<Simulated> simulations, BiFunction<LearntFeatures, Integer, double[]> ofPlace) {
        double[][][] features = new double[simulations.size()][blocks.size()][];
        Cores.forRange(
                0,
                features.length,
                blocks.isEmpty() ? 1 : features.length,
                i -> Arrays.setAll(features[i], b -> ofPlace.apply(blocks.get(b), i)));
        for (int i = 0; i < features.length; i++) {
            known.put(simulations.get(i), features[i]);
        }
    }

    /** Whether it offered features last time, and none of them is among these. */
    boolean lost(List<Learner.Source> winners) {
        return !offered.isEmpty() && offered.stream().noneMatch(winners::contains);
    }

    /** As last learnt. */
    List<LearntFeatures> blocks() {
        return blocks;
    }

    boolean knows(Simulated one) {
        return blocks.isEmpty() || known.containsKey(one);
    }
}
