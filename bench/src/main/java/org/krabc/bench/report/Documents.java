package org.krabc.bench.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.krabc.fit.internal.draw.FigureCsv;
import org.krabc.io.store.WholeFile;

/** Writes a report in each of its formats. */
final class Documents {
    static final String INDEX = "index.html";

    private Documents() {}

    /** Writes the Markdown and the LaTeX from some blocks, and the page and its figures from others. Returns the page. */
    static Path write(Path folder, String title, List<Block> ofTables, List<Block> ofPage) {
        writeTables(folder, title, ofTables);
        return writePage(folder.resolve(INDEX), title, ofPage);
    }

    static void writeTables(Path folder, String title, List<Block> ofTables) {
        WholeFile.write(folder.resolve("tables.md"), Markdown.of(title, ofTables));
        WholeFile.write(folder.resolve("tables.tex"), Latex.of(title, ofTables));
        Map<String, Integer> seen = new HashMap<>();
        Block.unfolded(ofTables)
                .filter(Block.Table.class::isInstance)
                .map(Block.Table.class::cast)
                .forEach(table -> {
                    int count = seen.merge(table.name(), 1, Integer::sum);
                    String name = table.name() + (count == 1 ? "" : "-" + count);
                    WholeFile.writeUnsynced(
                            folder.resolve("tables").resolve(name + ".tex"), Latex.floating(table, name));
                });
    }

    /** Writes a page, and each of its figures as a drawing and as numbers. Returns the page. */
    static Path writePage(Path page, String title, List<Block> blocks) {
        Path figures = page.resolveSibling("figures");
        Block.unfolded(blocks)
                .filter(Block.Figures.class::isInstance)
                .map(Block.Figures.class::cast)
                .forEach(each -> each.panels()
                        .forEach((name, figure) ->
                                WholeFile.writeUnsynced(figures.resolve(name + ".csv"), FigureCsv.of(figure))));
        WholeFile.write(
                page,
                Html.of(
                        title,
                        wayBack(page),
                        blocks,
                        (name, svg) -> WholeFile.writeUnsynced(figures.resolve(name + ".svg"), svg + "\n")));
        return page;
    }

    /** The page that links to this one: its folder's index, or that of a comparison in whose folder it lies. */
    private static Optional<String> wayBack(Path page) {
        return page.endsWith(INDEX)
                ? Optional.of("../" + INDEX)
                        .filter(any -> Files.exists(page.resolveSibling("..").resolve("run.json")))
                : Optional.of(INDEX);
    }
}
