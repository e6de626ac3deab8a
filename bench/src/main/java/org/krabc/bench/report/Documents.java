package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.krabc.fit.internal.draw.FigureCsv;
import org.krabc.io.store.WholeFile;

/** Writes a report in each of its formats. */
final class Documents {
    private Documents() {}

    /** Writes the Markdown and the LaTeX from some blocks, and the page and its figures from others. Returns the page. */
    static Path write(Path folder, String title, List<Block> ofTables, List<Block> ofPage) {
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
        Block.unfolded(ofPage)
                .filter(Block.Figures.class::isInstance)
                .map(Block.Figures.class::cast)
                .forEach(figures -> figures.panels()
                        .forEach((name, figure) -> WholeFile.writeUnsynced(
                                folder.resolve("figures").resolve(name + ".csv"), FigureCsv.of(figure))));
        Path page = folder.resolve("index.html");
        WholeFile.write(
                page,
                Html.of(
                        title,
                        ofPage,
                        (name, svg) -> WholeFile.writeUnsynced(
                                folder.resolve("figures").resolve(name + ".svg"), svg + "\n")));
        return page;
    }
}
