package org.krabc.bench.report;

import static org.krabc.fit.internal.draw.Page.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.krabc.fit.internal.draw.Page;

/** Lays blocks out as a page. */
final class Html {
    private final Page page;
    private final BiConsumer<String, String> drawings;

    private Html(String title, BiConsumer<String, String> drawings) {
        page = new Page(title);
        this.drawings = drawings;
    }

    /** The page. Each figure is drawn once, and handed to {@code drawings} too, as its name and its SVG. */
    static String of(String title, Optional<String> wayBack, List<Block> blocks, BiConsumer<String, String> drawings) {
        Html html = new Html(title, drawings);
        wayBack.ifPresent(target -> html.add(new Block.Link("← All results", target)));
        html.page.markup(blocks.stream()
                .filter(Block.Heading.class::isInstance)
                .map(Block.Heading.class::cast)
                .map(heading -> "<a href=\"#" + id(heading) + "\">" + escape(heading.text()) + "</a>")
                .collect(Collectors.joining("\n", "<nav>", "</nav>")));
        blocks.forEach(html::add);
        return html.page.html();
    }

    private void add(Block block) {
        if (block instanceof Block.Heading heading) {
            page.markup("<h2 id=\"" + id(heading) + "\">" + escape(heading.text()) + "</h2>");
        } else if (block instanceof Block.Text text) {
            page.paragraph(text.text());
        } else if (block instanceof Block.Note note) {
            page.note(note.text());
        } else if (block instanceof Block.Warning warning) {
            page.warning(warning.text());
        } else if (block instanceof Block.Code code) {
            page.code(code.text());
        } else if (block instanceof Block.Link link) {
            page.markup("<p><a href=\"" + escape(link.target()) + "\">" + escape(link.text()) + "</a></p>");
        } else if (block instanceof Block.Rulings rulings) {
            Block.Table table = rulings.table();
            page.markup("<div class=\"wrapping rulings\">")
                    .table(table.textColumns(), table.header(), table.rows())
                    .markup("</div>");
        } else if (block instanceof Block.Table table) {
            page.markup("<h3>" + escape(table.title()) + "</h3>")
                    .table(table.textColumns(), table.header(), table.rows());
        } else if (block instanceof Block.Figures figures) {
            add(figures);
        } else if (block instanceof Block.Fold fold) {
            page.markup("<details><summary>" + escape(fold.summary()) + "</summary>");
            fold.blocks().forEach(this::add);
            page.markup("</details>");
        }
    }

    private void add(Block.Figures figures) {
        List<String> svgs = new ArrayList<>();
        figures.panels().forEach((name, figure) -> {
            String svg = figure.svg();
            svgs.add(svg);
            drawings.accept(name, svg);
        });
        page.drawings(figures.caption(), svgs);
    }

    private static String id(Block.Heading heading) {
        return heading.text().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    }
}
