package org.krabc.fit.internal.draw;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.io.store.WholeFile;

/** An HTML page that needs no other file and runs no script. All text is escaped, except by {@link #markup} and {@link #drawings}. */
public final class Page {
    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final Map<String, Figure> files = new LinkedHashMap<>();
    private String section = "";

    /** A page that opens with this title. */
    public Page(String title) {
        this.title = title;
    }

    /** Text as it must be written inside an element or a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Starts a section. */
    public Page heading(String text) {
        section = text;
        return markup("<h2>" + escape(text) + "</h2>");
    }

    /** Adds a paragraph. */
    public Page paragraph(String text) {
        return markup("<p>" + escape(text) + "</p>");
    }

    /** Adds a paragraph in small print. */
    public Page note(String text) {
        return markup("<p class=\"note\">" + escape(text) + "</p>");
    }

    /** Adds a paragraph that stands out. */
    public Page warning(String text) {
        return markup("<p class=\"warning\">" + escape(text) + "</p>");
    }

    /** Adds text whose lines and spaces are kept. */
    public Page code(String text) {
        return markup("<pre>" + escape(text) + "</pre>");
    }

    /** Adds a table whose first column is words and whose others are numbers. */
    public Page table(List<String> header, List<List<String>> rows) {
        return table(1, header, rows);
    }

    /** Adds a table whose first {@code textColumns} are words. It scrolls sideways on a narrow screen. */
    public Page table(int textColumns, List<String> header, List<List<String>> rows) {
        markup("<div class=\"scroll\"><table>\n<thead>" + row("th", textColumns, header) + "</thead>\n<tbody>");
        rows.forEach(cells -> markup(row("td", textColumns, cells)));
        return markup("</tbody></table></div>");
    }

    /** Adds figures side by side, as many to a row as fit, above one caption. */
    public Page figures(String caption, List<Figure> figures) {
        figures.forEach(figure -> files.put(unusedName(figure), figure));
        return drawings(caption, figures.stream().map(Figure::svg).toList());
    }

    /** As {@link #figures}, for what {@link Figure#svg} has drawn. */
    public Page drawings(String caption, List<String> svgs) {
        markup("<figure><div class=\"panels\">");
        svgs.forEach(this::markup);
        return markup("</div><figcaption>" + escape(caption) + "</figcaption></figure>");
    }

    /** Adds HTML as it is. Pass any text in it through {@link #escape}. */
    public Page markup(String html) {
        body.append(html).append('\n');
        return this;
    }

    /** Writes the page, and beside it each of its {@link #figures} as a file under {@code figures/}. */
    public void writeTo(Path file) {
        files.forEach((name, figure) ->
                WholeFile.writeUnsynced(file.resolveSibling("figures").resolve(name + ".svg"), Svg.whole(figure)));
        WholeFile.write(file, html());
    }

    private String unusedName(Figure figure) {
        String about = figure.title.isEmpty() && !figure.y.label().isEmpty()
                ? figure.x.label() + " " + figure.y.label()
                : figure.title;
        String plain = StringUtils.strip(
                StringUtils.left(
                        (section + " " + about).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"), 80),
                "-");
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> n == 1 ? plain : plain + "-" + n)
                .filter(name -> !name.isEmpty() && !files.containsKey(name))
                .findFirst()
                .orElseThrow();
    }

    /** The whole document. */
    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%1$s</title>
                <style>
                %2$s</style>
                </head>
                <body>
                <h1>%1$s</h1>
                %3$s</body>
                </html>
                """.formatted(escape(title), WholeFile.resource(Page.class, "page.css"), body);
    }

    private static String row(String tag, int textColumns, List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> "<" + tag + (i > 0 && i < textColumns ? " class=\"text\">" : ">") + escape(cells.get(i))
                        + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }
}
