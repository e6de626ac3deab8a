package org.krabc.bench.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.krabc.bench.report.Block.Code;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Warning;
import org.krabc.io.store.Json;
import org.krabc.io.store.WholeFile;

/** JMH's results, where a folder has them. They are on the page alone, as the tables depend on the trials alone. */
final class MicrobenchSection {
    private static final String RESULTS = "microbench.json";
    private static final String NOTES = "microbench.txt";

    private MicrobenchSection() {}

    static List<Block> of(Path folder) {
        if (!Files.exists(folder.resolve(RESULTS))) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(List.of(new Heading("Microbenchmarks")));
        blocks.add(table(WholeFile.read(folder.resolve(RESULTS))));
        if (Files.exists(folder.resolve(NOTES))) {
            blocks.add(new Code(WholeFile.read(folder.resolve(NOTES)).strip()));
        }
        return blocks;
    }

    private static Block table(String json) {
        Block unreadable = new Warning(RESULTS + " does not hold JMH's results; write it with JMH's -rf json.");
        try {
            JsonNode runs = Json.MAPPER.readTree(json);
            if (!runs.isArray() || !runs.valueStream().allMatch(run -> run.has("primaryMetric"))) {
                return unreadable;
            }
            return new Table(
                    "JMH's scores, with their errors at 99.9% confidence",
                    2,
                    List.of("benchmark", "parameters", "score", "error", "unit"),
                    runs.valueStream().map(MicrobenchSection::row).toList());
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
                metric.path("scoreUnit").asText());
    }
}
