package org.krabc.bench.tune;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.tune.MethodTuning.Progress;

/**
 * The search for the lowest true error: in long strides on a quarter of the pilots, then in single and diagonal steps on
 * all of them, over a grid that grows wherever the best value is on its edge.
 *
 * @param incumbent the blind criterion's choice
 * @param incumbentName the reading that made that choice
 */
record TrueErrorSearch(List<Setting> grid, Map<String, Double> incumbent, String incumbentName)
        implements MethodTuning.Search {
    private static final int[] COARSE = {4, 2};
    private static final int[] FINE = {1};

    @Override
    public Progress replay(Pilots pilots) {
        Set<PilotFit> fits = new LinkedHashSet<>();
        int all = pilots.count();
        Map<String, Double> defaults = GridSearch.start(grid);
        GridSearch search = pilots.search(grid, List.of(defaults, incumbent), COARSE, (all + 3) / 4, fits);
        if (search.wanted().isEmpty()) {
            search = pilots.search(grid, List.of(defaults, incumbent, search.best()), FINE, all, fits);
        }
        List<Setting> current = grid;
        while (search.wanted().isEmpty()) {
            Map<String, Double> best = search.best();
            List<Setting> wider = GridSearch.widened(current, best);
            boolean inside = wider.equals(current);
            List<Map<String, Double>> starts = inside
                    ? GridSearch.diagonals(
                            current, best, step -> !pilots.score(all, step).equals(pilots.score(all, best)))
                    : List.of(best);
            current = wider;
            search = pilots.search(current, starts, FINE, all, fits);
            if (inside && search.best().equals(best)) {
                break;
            }
        }
        return new Progress(search.best(), fits);
    }
}
