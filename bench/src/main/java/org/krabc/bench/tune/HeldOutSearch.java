package org.krabc.bench.tune;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.tune.MethodTuning.Progress;

/** The search by the paper's criterion: from the defaults, one setting at a time, in strides of 2 and then 1. */
record HeldOutSearch(List<Setting> grid) implements MethodTuning.Search {
    private static final int[] STRIDES = {2, 1};

    @Override
    public Map<String, Double> incumbent() {
        return GridSearch.start(grid);
    }

    @Override
    public String incumbentName() {
        return "defaults";
    }

    @Override
    public Progress replay(Pilots pilots) {
        Set<PilotFit> fits = new LinkedHashSet<>();
        return new Progress(
                pilots.search(grid, List.of(incumbent()), STRIDES, pilots.count(), fits)
                        .best(),
                fits);
    }
}
