package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One kind of model of the simulations, as last learnt, with the features that it has given. */
final class Family {
    /** Simulations, below which nothing is learnt. */
    static final int FEWEST = 16;

    private final Function<Lesson, List<Block>> teacher;
    private final boolean followsParameters;
    private final Map<Simulated, double[][]> known = new HashMap<>();
    private List<Block> blocks = List.of();
    private List<Learner.Source> offered = List.of();
    private List<Simulated> taught = List.of();

    /** A model that {@code followsParameters} gains from every new simulation; the others only need to be about right. */
    Family(Function<Lesson, List<Block>> teacher, boolean followsParameters) {
        this.teacher = teacher;
        this.followsParameters = followsParameters;
    }

    /**
     * Its features for a cloud, learnt anew if the cloud has moved away from where they were learnt.
     *
     * @param whole those of the cloud that have their outputs, of which the lesson is made
     */
    List<Learner.Source> sources(List<Simulated> cloud, List<Simulated> whole, Lesson lesson) {
        Set<Simulated> present = new HashSet<>(cloud);
        boolean moved = 2 * taught.stream().filter(present::contains).count() <= taught.size();
        if (moved || (followsParameters && whole.size() == cloud.size())) {
            blocks = teacher.apply(lesson);
            taught = whole;
            known.clear();
            for (int i = 0; i < whole.size(); i++) {
                int index = i;
                known.put(
                        whole.get(i),
                        blocks.stream()
                                .map(block ->
                                        block.ofLesson(index, lesson.outputs().get(index)))
                                .toArray(double[][]::new));
            }
        }
        known.keySet().retainAll(present);
        whole.forEach(one -> known.computeIfAbsent(
                one,
                fresh -> blocks.stream()
                        .map(block -> block.of(fresh.output().orElseThrow()))
                        .toArray(double[][]::new)));
        List<Block> learnt = blocks;
        Map<Simulated, double[][]> features = new HashMap<>(known);
        offered = IntStream.range(0, learnt.size())
                .mapToObj(b -> new Learner.Source(
                        one -> Optional.ofNullable(features.get(one))
                                .map(all -> all[b])
                                .orElseGet(() -> learnt.get(b).of(one.output().orElseThrow())),
                        learnt.get(b).of(lesson.observed())))
                .filter(source -> Arrays.stream(source.observed()).allMatch(Double::isFinite))
                .toList();
        return offered;
    }

    /** Whether it offered features last time, and none of them is among these. */
    boolean lost(List<Learner.Source> winners) {
        return !offered.isEmpty() && offered.stream().noneMatch(winners::contains);
    }

    boolean knows(Simulated one) {
        return blocks.isEmpty() || known.containsKey(one);
    }
}
