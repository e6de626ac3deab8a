package org.krabc.bench.fit.internal.folder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.krabc.bench.fit.internal.Digits;

/** Every simulation's parameters and status, for a spreadsheet. */
public final class SimulationsCsv {
    private SimulationsCsv() {}

    public static String of(List<String> labels, List<Simulation> simulations) {
        List<String> header = new ArrayList<>(List.of("index", "seed", "status"));
        labels.forEach(label -> header.add(asText(label)));
        header.add("failure");
        StringBuilder csv = new StringBuilder(line(header));
        for (Simulation simulation : simulations) {
            List<String> cells = new ArrayList<>(List.of(
                    Integer.toString(simulation.index()),
                    Integer.toString(simulation.seed()),
                    simulation.succeeded() ? "ok" : "failed"));
            Arrays.stream(simulation.parameters()).forEach(value -> cells.add(Digits.exact(value)));
            cells.add(asText(Simulation.gist(simulation.failure())));
            csv.append(line(cells));
        }
        return csv.toString();
    }

    private static String line(List<String> cells) {
        return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String asText(String text) {
        return text.matches("(?s)[=+@-].*") ? "'" + text : text;
    }
}
