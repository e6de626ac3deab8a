package org.krabc.bench.tune;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.krabc.bench.method.Method.Setting;

/**
 * Coordinate search over the candidates of each setting, in ever shorter strides. It keeps no state: it is replayed
 * over the scores known so far, and stops where it needs more, which is what makes tuning resumable.
 *
 * @param best the lowest point so far
 * @param scored every point that the search has used
 * @param wanted the points whose scores it needs next; empty once it has ended
 */
record GridSearch(Map<String, Double> best, Set<Map<String, Double>> scored, List<Map<String, Double>> wanted) {
    /** Searches from the lowest of the starts, as far as the scores allow. Lower is better, and a tie stays where it is. */
    static <S extends Comparable<S>> GridSearch replay(
            List<Setting> settings,
            List<Map<String, Double>> starts,
            int[] strides,
            Function<Map<String, Double>, Optional<S>> score) {
        if (!unscored(starts, score).isEmpty()) {
            return new GridSearch(starts.get(0), Set.of(), unscored(starts, score));
        }
        Map<String, Double> best = lowest(starts, score);
        Set<Map<String, Double>> scored = new LinkedHashSet<>(starts);
        for (int stride : strides) {
            int settled = 0;
            int axis = 0;
            while (settled < settings.size()) {
                List<Map<String, Double>> line = line(best, settings.get(axis), stride);
                List<Map<String, Double>> wanted = unscored(line, score);
                if (!wanted.isEmpty()) {
                    return new GridSearch(best, scored, wanted);
                }
                scored.addAll(line);
                Map<String, Double> lowest = lowest(line, score);
                if (lowest.equals(best)) {
                    settled++;
                    axis = (axis + 1) % settings.size();
                } else {
                    settled = 0;
                    best = lowest;
                }
            }
        }
        return new GridSearch(best, scored, List.of());
    }

    /** The defaults. */
    static Map<String, Double> start(List<Setting> settings) {
        Map<String, Double> start = new TreeMap<>();
        settings.forEach(setting -> start.put(setting.name(), setting.start()));
        return start;
    }

    /**
     * A point, and then those that are one step from it in two settings at once. These follow a slanting valley, in which
     * single steps are stuck.
     *
     * @param matters whether a single step changes anything; if not, it is not combined
     */
    static List<Map<String, Double>> diagonals(
            List<Setting> settings, Map<String, Double> centre, Predicate<Map<String, Double>> matters) {
        List<Map<String, Double>> points = new ArrayList<>(List.of(centre));
        List<Map<String, Double>> earlier = new ArrayList<>();
        for (Setting setting : settings) {
            List<Map<String, Double>> steps =
                    line(centre, setting, 1).stream().skip(1).filter(matters).toList();
            for (Map<String, Double> step : steps) {
                double value = step.getOrDefault(setting.name(), setting.start());
                earlier.forEach(other -> points.add(moved(other, setting, value)));
            }
            earlier.addAll(steps);
        }
        return points;
    }

    /** The settings, with one more candidate beyond each edge that a point is on, as far as their limits allow. */
    static List<Setting> widened(List<Setting> settings, Map<String, Double> point) {
        return settings.stream()
                .map(setting -> widened(setting, point.getOrDefault(setting.name(), setting.start())))
                .toList();
    }

    private static Setting widened(Setting setting, double value) {
        List<Double> sizes =
                setting.candidates().stream().filter(size -> size > 0).toList();
        int place = sizes.indexOf(value);
        boolean low = place == 0 && value > setting.least();
        boolean high = place == sizes.size() - 1 && value < setting.most();
        if (place < 0 || (!low && !high)) {
            return setting;
        }
        double next = value * value / sizes.get(low ? 1 : place - 1);
        double rounded = new BigDecimal(next, new MathContext(3)).doubleValue();
        double added = Math.max(setting.least(), Math.min(setting.most(), rounded));
        List<Double> candidates = Stream.concat(setting.candidates().stream(), Stream.of(added))
                .sorted()
                .toList();
        return new Setting(setting.name(), candidates, setting.start(), setting.least(), setting.most());
    }

    private static <S> List<Map<String, Double>> unscored(
            List<Map<String, Double>> points, Function<Map<String, Double>, Optional<S>> score) {
        return points.stream().filter(point -> score.apply(point).isEmpty()).toList();
    }

    /** A point, then its neighbours on either side along one setting. A 0 is a rule and no size, so it has neighbours all along. */
    private static List<Map<String, Double>> line(Map<String, Double> centre, Setting setting, int stride) {
        List<Double> candidates = setting.candidates();
        double value = centre.getOrDefault(setting.name(), setting.start());
        List<Double> below = candidates.stream().filter(other -> other < value).toList();
        List<Double> above = candidates.stream().filter(other -> other > value).toList();
        List<Map<String, Double>> line = new ArrayList<>(List.of(centre));
        if (!below.isEmpty()) {
            line.add(moved(centre, setting, below.get(Math.max(0, below.size() - stride))));
        }
        int farthest = value == 0 ? above.size() : Math.min(stride, above.size());
        for (int step = stride; step < farthest + stride && farthest > 0; step += stride) {
            line.add(moved(centre, setting, above.get(Math.min(step, above.size()) - 1)));
        }
        return line;
    }

    private static Map<String, Double> moved(Map<String, Double> point, Setting setting, double value) {
        Map<String, Double> moved = new TreeMap<>(point);
        moved.put(setting.name(), value);
        return moved;
    }

    private static <S extends Comparable<S>> Map<String, Double> lowest(
            List<Map<String, Double>> line, Function<Map<String, Double>, Optional<S>> score) {
        return line.stream()
                .reduce((a, b) ->
                        score.apply(b).orElseThrow().compareTo(score.apply(a).orElseThrow()) < 0 ? b : a)
                .orElseThrow();
    }
}
