package org.krabc.fit.internal.folder;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.krabc.data.Data;
import org.krabc.fit.internal.Digits;

/** A run's tables, for a spreadsheet. */
public final class Csv {
    private Csv() {}

    /** Every simulation's parameters and status. */
    public static String simulations(StoredRun run) {
        return simulations(FormatOne.labels(run.manifest), run.simulations());
    }

    static String simulations(List<String> labels, List<StoredCall> simulations) {
        StringBuilder csv = new StringBuilder("index,seed,status," + header(labels) + ",failure\n");
        for (StoredCall entry : simulations) {
            csv.append(entry.index()).append(',').append(entry.seed());
            csv.append(entry.succeeded() ? ",ok" : ",failed");
            for (double value : entry.parameters()) {
                csv.append(',').append(Digits.exact(value));
            }
            csv.append(',').append(entry.succeeded() ? "" : text(entry.gist())).append('\n');
        }
        return csv.toString();
    }

    /** A line for each draw from the posterior. */
    public static String draws(StoredRun run, Extent block) {
        Data draws = run.table(block, Data.Kind.SAMPLE);
        StringBuilder csv = new StringBuilder(header(FormatOne.labels(run.manifest)));
        for (int i = 0; i < draws.rows(); i++) {
            for (int j = 0; j < draws.columns(); j++) {
                csv.append(j == 0 ? '\n' : ',').append(Digits.exact(draws.get(i, j)));
            }
        }
        return csv.append('\n').toString();
    }

    private static String header(List<String> labels) {
        return labels.stream().map(Csv::text).collect(Collectors.joining(","));
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String text(String text) {
        String cell = text.matches("(?s)[=+@-].*") ? "'" + text : text;
        return CSVFormat.DEFAULT.format(cell);
    }
}
