package org.krabc.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.krabc.Caveat;
import org.krabc.Interval;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.page.Rendering;
import org.krabc.fit.internal.predict.Forecast;
import org.krabc.io.store.Json;

/** A finished prediction, for programs and for people. */
public final class PredictionResult {
    private static final int MOST_LINES = 20;

    /**
     * What one cell of a new data set may be. A column of categories has one for each word, which is 1 or 0.
     *
     * @param row from 1
     * @param band holds 95% of new observations
     */
    public record Cell(int row, String column, double mean, double median, Interval band) {}

    private final Forecast forecast;
    private final List<Caveat> caveats;
    private final Path folder;

    PredictionResult(Forecast forecast, List<Caveat> caveats, Path folder) {
        this.forecast = forecast;
        this.caveats = List.copyOf(caveats);
        this.folder = folder;
    }

    /** Row by row. */
    public List<Cell> cells() {
        return forecast.cells().stream()
                .map(cell -> new Cell(
                        cell.row() + 1,
                        cell.column(),
                        cell.mean(),
                        cell.spread().median(),
                        new Interval(cell.spread().low(), cell.spread().high())))
                .toList();
    }

    /** The fit's, and then its own. */
    public List<Caveat> caveats() {
        return caveats;
    }

    /** The columns and the caveats, as one line of JSON. The numbers are in the folder's tables. */
    public String json() {
        return Json.line(new TreeMap<>(Map.of(
                "columns",
                forecast.columns(),
                "forecast",
                forecast.isConditioned(),
                "caveats",
                caveats,
                "warnings",
                caveats.stream().map(Caveat::text).toList())));
    }

    /** Some of the cells, and where to find more. */
    public String text() {
        return Rendering.aligned(forecast.table(MOST_LINES)) + "\n" + forecast.account() + "\nAll rows: "
                + folder.resolve(Prediction.TABLE) + "\nCharts: " + folder.resolve(StoredRun.PAGE);
    }
}
