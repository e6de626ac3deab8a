package org.krabc.fit.internal.page;

import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.folder.Result;

/** The result's caveats, right below the estimates on its page. The page finds none of its own. */
record CaveatCard(Result result) {
    void addTo(Page page) {
        boolean troubled = !result.caveats().isEmpty();
        boolean measured = !result.interval().isEmpty();
        String headline = troubled
                ? "Read this before you use the estimates."
                : measured ? "No sign of trouble." : "Nothing stands out, but little was checked.";
        page.markup(
                "<div class=\"card " + (troubled ? "no" : "yes") + "\"><p><strong>" + headline + "</strong></p><ul>");
        result.caveats().forEach(caveat -> page.markup("<li>" + Page.escape(caveat.text()) + "</li>"));
        if (!measured) {
            page.markup("<li>This method gives no intervals, so the estimates' precision is unknown.</li>");
        }
        page.markup("</ul></div>");
    }
}
