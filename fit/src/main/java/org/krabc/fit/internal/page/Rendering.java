package org.krabc.fit.internal.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.Csv;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.OlderFormats;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/** Makes what people read from what a folder stores, with no simulation. */
public final class Rendering {
    private Rendering() {}

    /** Writes the result, the tables and the page. */
    public static void write(StoredRun run, Answer answer) {
        Path folder = run.path();
        Details details = answer.details();
        if (details != null) {
            ObjectNode stored = Json.MAPPER.createObjectNode().put("format", answer.format());
            Json.write(
                    folder.resolve(StoredRun.RESULT),
                    stored.setAll(Json.MAPPER.<ObjectNode>valueToTree(answer.whole())));
            if (details.draws() != null) {
                WholeFile.write(
                        folder.resolve(StoredRun.DRAWS),
                        Csv.draws(run, details.draws(), details.draws().rows()));
            } else if (details.uncertainty() != null && answer.draws() > 0) {
                WholeFile.write(
                        folder.resolve(StoredRun.SPREAD), Csv.draws(run, details.uncertainty(), answer.draws()));
            } else {
                WholeFile.delete(folder.resolve(StoredRun.SPREAD));
            }
        }
        list(run);
        // An older page shows what its folder does not hold: its own findings, and in format 1 the data.
        if (OlderFormats.isComplete(answer) || !Files.exists(folder.resolve(StoredRun.PAGE))) {
            new FitPage(run, answer).page().writeTo(folder.resolve(StoredRun.PAGE));
        }
    }

    /** Writes the table of simulations, which needs no result. */
    public static void list(StoredRun run) {
        WholeFile.write(run.path().resolve(StoredRun.SIMULATIONS), Csv.simulations(run));
    }

    /** A table of the estimates, and where to find more. */
    public static String text(Result result, Path folder) {
        String draws = Stream.of(StoredRun.DRAWS, StoredRun.SPREAD)
                .map(folder::resolve)
                .filter(Files::exists)
                .map(file -> "\nDraws: " + file)
                .collect(Collectors.joining());
        return aligned(result.table(true, true)) + "\n"
                + Stream.concat(result.chances().stream(), result.noiseAccount().stream())
                        .map(line -> line + "\n")
                        .collect(Collectors.joining())
                + result.effort()
                + " Charts: " + folder.resolve(StoredRun.PAGE) + draws;
    }

    /** A table for a terminal. */
    public static String aligned(List<List<String>> table) {
        int[] widths = new int[table.get(0).size()];
        for (List<String> row : table) {
            for (int j = 0; j < widths.length; j++) {
                widths[j] = Math.max(widths[j], row.get(j).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : table) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                line.append(row.get(j)).append(" ".repeat(widths[j] - row.get(j).length() + 3));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
