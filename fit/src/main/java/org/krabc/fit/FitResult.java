package org.krabc.fit;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.Interval;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.page.Rendering;
import org.krabc.io.store.Json;
import org.krabc.noise.Noise;

/** A finished fit, for programs and for people. */
public final class FitResult {
    private final Result result;
    private final Path folder;

    FitResult(Result result, Path folder) {
        this.result = result;
        this.folder = folder;
    }

    /** The estimate of each number, by its label, such as {@code rate} or {@code weights[2]}. A choice has the place of its word. */
    public Map<String, Double> estimate() {
        Map<String, Double> values = new LinkedHashMap<>();
        result.rows().forEach(row -> values.put(row.label(), row.value()));
        return values;
    }

    /** 95% intervals by the same labels, and by the names of {@link #derived}; empty for most methods but the two of {@link FitMethod}. */
    public Map<String, Interval> intervals() {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        Stream.concat(result.rows().stream(), result.derivedRows().stream())
                .forEach(row -> row.interval().ifPresent(range -> intervals.put(row.label(), range)));
        return intervals;
    }

    /** The estimate of each number of {@code [derived]}, by name; NaN if it has none. */
    public Map<String, Double> derived() {
        Map<String, Double> values = new LinkedHashMap<>();
        result.derivedRows().forEach(row -> values.put(row.label(), row.value()));
        return values;
    }

    /** For each choice, the chance of each word. */
    public Map<String, Map<String, Double>> probabilities() {
        return result.probabilities();
    }

    /** The law of the residuals and the measure of fit, where the simulator has no noise of its own. */
    public Optional<Noise> noise() {
        return result.law();
    }

    /** Reasons to distrust the estimate. */
    public List<Caveat> caveats() {
        return result.caveats();
    }

    /** The text of each of the {@link #caveats}. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** One line of JSON. */
    public String json() {
        return Json.line(result);
    }

    /** A table of the estimates, and where to find more. */
    public String text() {
        return Rendering.text(result, folder);
    }
}
