package org.krabc.bench.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.report.Block.Code;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Warning;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/** JMH's results, where a folder has them. Beside a comparison they get a page of their own. */
public final class MicrobenchSection {
    private static final String RESULTS = "microbench.json";
    private static final String NOTES = "microbench.txt";

    private MicrobenchSection() {}

    /** Whether a folder has them. */
    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(RESULTS));
    }

    /** Their table, for a terminal. */
    public static String text(Path folder) {
        return PlainText.of(of(folder));
    }

    /** Writes a report of them alone, and returns its page. */
    public static Path write(Path folder) {
        List<Block> blocks = of(folder);
        return Documents.write(folder, "krabc's kernels, timed", blocks, blocks);
    }

    static List<Block> of(Path folder) {
        if (!isIn(folder)) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(scores(WholeFile.read(folder.resolve(RESULTS))));
        if (Files.exists(folder.resolve(NOTES))) {
            blocks.add(new Code(WholeFile.read(folder.resolve(NOTES)).strip()));
        }
        return blocks;
    }

    private static List<Block> scores(String json) {
        List<Block> unreadable =
                List.of(new Warning(RESULTS + " does not hold JMH's results; write it with JMH's -rf json."));
        try {
            JsonNode runs = Json.MAPPER.readTree(json);
            if (!runs.isArray() || !runs.valueStream().allMatch(run -> run.has("primaryMetric"))) {
                return unreadable;
            }
            Table table = new Table(
                    "JMH's scores, with their errors at 99.9% confidence",
                    2,
                    List.of("benchmark", "parameters", "score", "error", "unit", "forks"),
                    runs.valueStream().map(MicrobenchSection::row).toList());
            Map<String, Figure> panels = bySize(runs);
            return panels.isEmpty()
                    ? List.of(table)
                    : List.of(
                            table,
                            new Block.Figures("Each score against the number of points, on log scales.", panels));
        } catch (JsonProcessingException e) {
            return unreadable;
        }
    }

    private static List<String> row(JsonNode run) {
        JsonNode metric = run.path("primaryMetric");
        return List.of(
                run.path("benchmark").asText().replaceFirst("^([a-z0-9_]+\\.)+", ""),
                run.path("params")
                        .propertyStream()
                        .map(entry -> entry.getKey() + " = " + entry.getValue().asText())
                        .collect(Collectors.joining(", ")),
                Numbers.brief(metric.path("score").asDouble(Double.NaN)),
                "± " + Numbers.brief(metric.path("scoreError").asDouble(Double.NaN), 2),
                metric.path("scoreUnit").asText(),
                run.path("forks").asText());
    }

    /** A figure for each suite that was run at several sizes n, with a line for each path and each value of its other parameters. */
    private static Map<String, Figure> bySize(JsonNode runs) {
        Map<List<String>, Map<String, SortedMap<Double, Double>>> suites = new LinkedHashMap<>();
        runs.valueStream().filter(run -> run.path("params").has("n")).forEach(run -> {
            List<String> cells = row(run);
            String suite = StringUtils.substringBefore(cells.get(0), "Benchmark.")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]", "");
            String others = Stream.of(cells.get(1).split(", "))
                    .filter(each -> !each.startsWith("n = "))
                    .map(each -> ", " + each)
                    .collect(Collectors.joining());
            suites.computeIfAbsent(List.of(suite, cells.get(4)), any -> new LinkedHashMap<>())
                    .computeIfAbsent(StringUtils.substringAfterLast(cells.get(0), ".") + others, any -> new TreeMap<>())
                    .put(
                            run.at("/params/n").asDouble(),
                            run.at("/primaryMetric/score").asDouble(Double.NaN));
        });
        Map<String, Figure> panels = new LinkedHashMap<>();
        suites.forEach((suite, series) -> {
            Lines lines = new Lines();
            series.forEach((name, points) -> lines.add(
                    name,
                    false,
                    points.keySet().stream().mapToDouble(n -> n).toArray(),
                    points.values().stream().mapToDouble(score -> score).toArray()));
            if (series.values().stream().anyMatch(points -> points.size() > 1)) {
                panels.putAll(lines.panels(
                        "microbench-" + suite.get(0),
                        () -> new Figure(suite.get(0), Scale.log("n"), Scale.log(suite.get(1))).size(520, 400)));
            }
        });
        return panels;
    }
}
