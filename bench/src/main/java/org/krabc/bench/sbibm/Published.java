package org.krabc.bench.sbibm;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.io.table.Table;

/** An algorithm's published C2ST over the ten observations of an experiment. */
public record Published(String experiment, String algorithm, double mean, double sd) {
    /** The benchmark's name for the algorithm that checks our set-up. */
    public static final String SMC_ABC = "SMC-ABC";

    /** Of a table of published scores, the best one of each experiment and that of SMC-ABC. */
    static List<Published> from(Table table) {
        List<String> tasks = table.text(table.column("task"));
        List<String> algorithms = table.text(table.column("algorithm"));
        double[] budgets = table.column("simulations").numbers();
        double[] means = table.column("mean_c2st").numbers();
        double[] sds = table.column("sd").numbers();
        Map<String, List<Published>> byExperiment = IntStream.range(0, table.rows())
                .filter(row -> Double.isFinite(means[row] + sds[row]))
                .mapToObj(row -> new Published(
                        tasks.get(row) + "-" + Math.round(budgets[row]), algorithms.get(row), means[row], sds[row]))
                .sorted(Comparator.comparingDouble(Published::mean))
                .collect(Collectors.groupingBy(Published::experiment, TreeMap::new, Collectors.toList()));
        return byExperiment.values().stream()
                .flatMap(scores -> Stream.concat(
                        Stream.of(scores.get(0)),
                        scores.stream().filter(score -> score.algorithm().equals(SMC_ABC))))
                .distinct()
                .toList();
    }
}
