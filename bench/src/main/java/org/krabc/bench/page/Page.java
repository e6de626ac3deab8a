package org.krabc.bench.page;

import java.util.List;

/**
 * A page of HTML that needs no other file.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Page {
    private final org.krabc.fit.internal.draw.Page page;

    public Page(String title) {
        page = new org.krabc.fit.internal.draw.Page(title);
    }

    public static String escape(String text) {
        return org.krabc.fit.internal.draw.Page.escape(text);
    }

    public Page heading(String text) {
        page.heading(text);
        return this;
    }

    public Page paragraph(String text) {
        page.paragraph(text);
        return this;
    }

    public Page note(String text) {
        page.note(text);
        return this;
    }

    public Page warning(String text) {
        page.warning(text);
        return this;
    }

    public Page code(String text) {
        page.code(text);
        return this;
    }

    public Page table(List<String> header, List<List<String>> rows) {
        page.table(header, rows);
        return this;
    }

    public Page table(int textColumns, List<String> header, List<List<String>> rows) {
        page.table(textColumns, header, rows);
        return this;
    }

    public Page drawings(String caption, List<String> svgs) {
        page.drawings(caption, svgs);
        return this;
    }

    public Page markup(String html) {
        page.markup(html);
        return this;
    }

    public Page figures(String caption, List<Figure> figures) {
        page.figures(caption, figures.stream().map(each -> each.figure).toList());
        return this;
    }

    public String html() {
        return page.html();
    }
}
