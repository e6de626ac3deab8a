package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.List;
import org.krabc.io.store.WholeFile;

/** Writes a report in each of its formats. */
final class Documents {
    private Documents() {}

    /** Writes the Markdown and the LaTeX from some blocks, and the page and its figures from others. Returns the page. */
    static Path write(Path folder, String title, List<Block> ofTables, List<Block> ofPage) {
        WholeFile.write(folder.resolve("tables.md"), Markdown.of(title, ofTables));
        WholeFile.write(folder.resolve("tables.tex"), Latex.of(title, ofTables));
        Path figures = folder.resolve("figures");
        Path page = folder.resolve("index.html");
        WholeFile.write(
                page,
                Html.of(title, ofPage, (name, svg) -> WholeFile.write(figures.resolve(name + ".svg"), svg + "\n")));
        return page;
    }
}
