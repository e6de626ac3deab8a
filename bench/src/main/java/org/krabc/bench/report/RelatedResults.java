package org.krabc.bench.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.bench.report.Block.Link;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.io.store.WholeFile;

/** Results that are kept beside a comparison, whose page links to them. */
final class RelatedResults {
    private RelatedResults() {}

    /** Writes a page for those that have none of their own, and gives a link to each. */
    static List<Block> write(Path folder) {
        return Stream.of(
                        run(folder, "paper", "The comparison as in the paper, on a second seed"),
                        run(folder, "auto-features", "Every method on automatic features"),
                        run(folder, "budgets", "Error against the budget"),
                        run(folder, "settings", "KR-ABC over its bandwidths and δ"),
                        run(folder, "peers", "Beside pyABC and sbi"),
                        run(folder, "ablation", "What each stage of kr-abc-auto buys"),
                        run(folder, "sbibm", "Posteriors on sbibm"),
                        printed(folder, "testbed", "kr-abc-auto against exact likelihoods"),
                        printed(folder, "testbed-300", "Against exact likelihoods, from 300 simulations"),
                        printed(folder, "testbed-100", "Against exact likelihoods, from 100 simulations"),
                        printed(folder, "noise", "The choice of a noise's law"),
                        printed(folder, "calibration", "The posterior's calibration"),
                        printed(folder, "nist", "Least squares against NIST's certified values"),
                        page(folder, "microbench", "Microbenchmarks", MicrobenchSection.of(folder)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Block> run(Path folder, String name, String title) {
        return Optional.<Block>of(new Link(title, name + "/" + Documents.INDEX))
                .filter(any -> Files.exists(folder.resolve(name).resolve("run.json")));
    }

    private static Optional<Block> page(Path folder, String name, String title, List<Block> blocks) {
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        Documents.writePage(folder.resolve(name + ".html"), title, blocks);
        return Optional.of(new Link(title, name + ".html"));
    }

    /** What a command such as {@code testbed} printed: lines of text, and a Markdown table. */
    private static Optional<Block> printed(Path folder, String name, String title) {
        Path file = folder.resolve(name + ".md");
        List<String> lines = Files.exists(file) ? WholeFile.read(file).lines().toList() : List.of();
        List<List<String>> rows = lines.stream()
                .filter(line -> line.startsWith("|") && !line.startsWith("|--"))
                .map(line -> Stream.of(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList())
                .toList();
        List<Block> blocks = new ArrayList<>();
        lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("|"))
                .forEach(line -> blocks.add(new Text(line)));
        if (!rows.isEmpty()) {
            blocks.add(new Table("", 1, rows.get(0), rows.subList(1, rows.size())));
        }
        return page(folder, name, title, blocks);
    }
}
