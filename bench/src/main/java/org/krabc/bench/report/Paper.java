package org.krabc.bench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.krabc.io.store.WholeFile;

/**
 * The figures printed by Kajihara, Kanagawa, Yamazaki and Fukumizu, "Kernel Recursive ABC: Point Estimation with
 * Intractable Likelihood" (ICML 2018), and in its supplement.
 */
final class Paper {
    /** The first sum of weights in the demonstration of auto-correction. */
    static final String FIRST_WEIGHT_SUM = "0.00064";

    /** The experiments of Tables 1 to 4. */
    static final List<String> TABULATED = List.of("gaussian", "blowfly", "mixture", "pedestrian");

    private static final Map<List<String>, Printed> TABLES = rows("paper.csv").stream()
            .collect(Collectors.toMap(row -> row.subList(0, 3), row -> new Printed(row.get(3), row.get(4))));

    private Paper() {}

    /** A mean and a standard deviation as they are printed, which may be bounds such as {@code >1e+6}. */
    record Printed(String mean, String sd) {
        boolean isBound() {
            return mean.startsWith(">");
        }

        String text() {
            return mean + " (" + sd + ")";
        }
    }

    /** The blowfly's errors by parameter are the metrics {@code error_1} to {@code error_6}. */
    static Optional<Printed> figure(String experiment, String method, String metric) {
        return Optional.ofNullable(TABLES.get(List.of(experiment, method, metric)));
    }

    /** What the paper calls an experiment's main table, as the start of a title; empty if it has none. */
    static String tableOf(String experiment) {
        int index = TABULATED.indexOf(experiment);
        return index < 0 ? "" : "Table " + (index + 1) + ". ";
    }

    static String cell(String experiment, String method, String metric) {
        return figure(experiment, method, metric).map(Printed::text).orElse(Numbers.NONE);
    }

    static boolean prints(String experiment, String metric) {
        return figure(experiment, Scores.KR_ABC, metric).isPresent();
    }

    /** For each of KR-ABC's trials: its number, ten counts and ten start times. */
    static List<List<String>> pedestrianEstimates() {
        return rows("paper-pedestrians.csv");
    }

    private static List<List<String>> rows(String name) {
        return WholeFile.resource(Paper.class, name)
                .lines()
                .skip(1)
                .map(line -> Arrays.asList(line.split(",", -1)))
                .toList();
    }
}
