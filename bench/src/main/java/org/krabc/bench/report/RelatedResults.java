package org.krabc.bench.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.report.Block.Warning;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.io.store.WholeFile;

/** Results that are kept beside a run. The run's page shows and links them, and so is the front page of them all. */
final class RelatedResults {
    private RelatedResults() {}

    static List<Block> of(Path folder) {
        return Stream.of(
                        run(folder, "auto-features", "With automatic features"),
                        run(folder, "peers", "Beside other tools"),
                        run(folder, "ablation", "What each stage of kr-abc-auto buys"),
                        linked(folder, "budgets", "Error against the budget"),
                        linked(folder, "settings", "KR-ABC over its settings"),
                        run(folder, "sbibm", "Posteriors on sbibm"),
                        printed(folder, "testbed.md", "kr-abc-auto against exact likelihoods"),
                        printed(folder, "calibration.md", "The posterior's calibration"),
                        printed(folder, "nist.md", "Least squares against NIST's certified values"))
                .flatMap(List::stream)
                .toList();
    }

    /** The opening of the verdicts' own report, if the folder has them. */
    static List<Block> verdicts(Path folder) {
        Path own = folder.resolve("verdicts");
        if (!VerdictsFolder.isIn(own)) {
            return List.of();
        }
        try {
            List<Block> blocks = new ArrayList<>(VerdictsReport.read(own).opening());
            blocks.add(new Block.Link("Every test behind these verdicts, and their settings", "verdicts/index.html"));
            return blocks;
        } catch (InputException e) {
            return List.of(new Warning("The verdicts cannot be read: " + e.getMessage()));
        }
    }

    private static List<Block> run(Path folder, String name, String heading) {
        Path own = folder.resolve(name);
        if (!Files.exists(own.resolve("run.json"))) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(List.of(new Heading(heading)));
        try {
            if (Scoreboard.isIn(own)) {
                blocks.addAll(new SbibmReport(Scoreboard.read(own)).blocks());
            } else {
                Results results = Results.read(own);
                blocks.addAll(AboutSection.warnings(results));
                blocks.addAll(Headlines.of(Scores.of(results)));
            }
            blocks.add(new Block.Link("The whole report", name + "/index.html"));
        } catch (InputException e) {
            blocks.add(new Warning("These results cannot be read: " + e.getMessage()));
        }
        return blocks;
    }

    private static List<Block> linked(Path folder, String name, String heading) {
        return Files.exists(folder.resolve(name).resolve("run.json"))
                ? List.of(new Heading(heading), new Block.Link("The tables and figures", name + "/index.html"))
                : List.of();
    }

    /** What {@code testbed} or {@code calibrate} printed: a Markdown table, and lines of text. */
    private static List<Block> printed(Path folder, String name, String heading) {
        if (!Files.exists(folder.resolve(name))) {
            return List.of();
        }
        List<String> lines = WholeFile.read(folder.resolve(name)).lines().toList();
        List<List<String>> rows = lines.stream()
                .filter(line -> line.startsWith("|") && !line.startsWith("|--"))
                .map(line -> Stream.of(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
        List<Block> blocks = new ArrayList<>(List.of(new Heading(heading)));
        lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("|"))
                .forEach(line -> blocks.add(new Text(line)));
        if (!rows.isEmpty()) {
            blocks.add(new Fold("By model", List.of(new Table(name, 1, rows.get(0), rows.subList(1, rows.size())))));
        }
        return blocks;
    }
}
