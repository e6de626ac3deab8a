package org.krabc.bench.tune;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.store.Provenance;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;

/**
 * Finds the settings with the lowest true error: in long strides on a quarter of the pilots, then in single and diagonal
 * steps on all of them, over a grid that grows wherever the best value is on its edge.
 *
 * @param tuned the blind criterion's choice, which takes part, so that the outcome is no worse on these pilots
 */
record TrueErrorInquiry(
        String experiment, Method method, Map<String, Double> tuned, int pilots, Map<PilotFit, Result> known)
        implements Inquiry {
    private static final int[] COARSE = {4, 2};
    private static final int[] FINE = {1};

    /** How far the search has come, and the fits that it has used or needs. */
    private record Progress(Map<String, Double> best, Set<PilotFit> fits) {}

    @Override
    public List<PilotFit> wanted() {
        return progress().fits().stream().filter(fit -> !known.containsKey(fit)).toList();
    }

    @Override
    public Optional<String> failure() {
        return Result.commonFailure(results(fits(progress().best(), pilots)));
    }

    @Override
    public Choice choice(long seed) {
        Progress end = progress();
        return new Choice(
                experiment,
                method.name(),
                end.best(),
                (int) end.fits().stream().map(PilotFit::values).distinct().count(),
                results(end.fits().stream()).stream()
                        .mapToLong(Result::simulations)
                        .sum(),
                pilots,
                seed,
                Provenance.current().commit(),
                "the lowest true error on the pilots");
    }

    private Progress progress() {
        Set<PilotFit> fits = new LinkedHashSet<>();
        List<Setting> grid = method.settings();
        Map<String, Double> defaults = GridSearch.start(grid);
        GridSearch search = search(grid, List.of(defaults, tuned), COARSE, (pilots + 3) / 4, fits);
        if (search.wanted().isEmpty()) {
            search = search(grid, List.of(defaults, tuned, search.best()), FINE, pilots, fits);
        }
        while (search.wanted().isEmpty()) {
            Map<String, Double> best = search.best();
            List<Setting> wider = GridSearch.widened(grid, best);
            boolean inside = wider.equals(grid);
            List<Map<String, Double>> starts = inside
                    ? GridSearch.diagonals(
                            grid, best, step -> !score(step, pilots).equals(score(best, pilots)))
                    : List.of(best);
            grid = wider;
            search = search(grid, starts, FINE, pilots, fits);
            if (inside && search.best().equals(best)) {
                break;
            }
        }
        return new Progress(search.best(), fits);
    }

    private GridSearch search(
            List<Setting> grid, List<Map<String, Double>> starts, int[] strides, int count, Set<PilotFit> used) {
        GridSearch search = GridSearch.replay(grid, starts, strides, values -> score(values, count));
        Stream.concat(search.scored().stream(), search.wanted().stream())
                .flatMap(values -> fits(values, count))
                .forEach(used::add);
        return search;
    }

    private Optional<Score> score(Map<String, Double> values, int count) {
        return Optional.of(results(fits(values, count)))
                .filter(results -> results.size() == count)
                .map(results -> Score.of(results, result -> result.trueErrors().getOrDefault(method.name(), 0.0)));
    }

    /** Rows that read the same run share its fits. */
    private Stream<PilotFit> fits(Map<String, Double> values, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(pilot -> new PilotFit(experiment, method.run(), values, pilot));
    }

    private List<Result> results(Stream<PilotFit> fits) {
        return fits.map(known::get).filter(Objects::nonNull).toList();
    }
}
