package org.krabc.bench.tune;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.tune.PilotFit.Result;

/**
 * The pilot data sets on which one method is tuned for one experiment, and the fits that are known on them.
 *
 * @param count how many a search has
 * @param blind whether a fit is scored on held-out rows, and not against the truth
 */
record Pilots(String experiment, Method method, int count, boolean blind, Map<PilotFit, Result> known) {
    /** With fewer pairs, one loss would rule out any gain. */
    private static final int FEWEST_FRESH = 6;

    /** Fresh pilots are cheap, since only two combinations meet them. */
    private static final int FRESH_PER_PILOT = 3;

    /** The fits of these settings on the first so many pilots. */
    Stream<PilotFit> first(int many, Map<String, Double> values) {
        return IntStream.rangeClosed(1, many).mapToObj(pilot -> fit(values, pilot));
    }

    /** The fits of these settings on pilots that no search meets. */
    Stream<PilotFit> fresh(Map<String, Double> values) {
        return IntStream.rangeClosed(1, Math.max(FEWEST_FRESH, FRESH_PER_PILOT * count))
                .mapToObj(pilot -> fit(values, -pilot));
    }

    /** How these settings do on the first so many pilots; empty while a fit is unknown. */
    Optional<Score> score(int many, Map<String, Double> values) {
        return Optional.of(errors(first(many, values)))
                .filter(errors -> errors.length == many)
                .map(Score::of);
    }

    double[] freshErrors(Map<String, Double> values) {
        return errors(fresh(values));
    }

    /** A grid search on the first so many pilots. The fits that it has used or needs are added to {@code used}. */
    GridSearch search(
            List<Setting> grid, List<Map<String, Double>> starts, int[] strides, int many, Set<PilotFit> used) {
        GridSearch search = GridSearch.replay(grid, starts, strides, values -> score(many, values));
        Stream.concat(search.scored().stream(), search.wanted().stream())
                .flatMap(values -> first(many, values))
                .forEach(used::add);
        return search;
    }

    List<PilotFit> unknown(Stream<PilotFit> fits) {
        return fits.filter(fit -> !known.containsKey(fit)).toList();
    }

    List<Result> results(Stream<PilotFit> fits) {
        return fits.map(known::get).filter(Objects::nonNull).toList();
    }

    /** Infinite where a fit failed. */
    private double[] errors(Stream<PilotFit> fits) {
        return results(fits).stream()
                .mapToDouble(result -> result.failed() ? Double.POSITIVE_INFINITY : error(result))
                .toArray();
    }

    private double error(Result result) {
        return blind
                ? result.heldOutError()
                : Objects.requireNonNull(result.trueErrors().get(method.name()));
    }

    /** Rows that read the same run share its fits. */
    private PilotFit fit(Map<String, Double> values, int pilot) {
        return new PilotFit(experiment, method.run(), values, pilot);
    }
}
