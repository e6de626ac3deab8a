package org.krabc.bench.fit;

import java.nio.file.Path;
import java.util.List;
import org.krabc.bench.fit.internal.folder.Result;
import org.krabc.bench.fit.internal.page.Rendering;
import org.krabc.bench.store.Json;

/** A finished fit, for programs and for people. */
public final class FitResult {
    private final Result result;
    private final Path folder;

    FitResult(Result result, Path folder) {
        this.result = result;
        this.folder = folder;
    }

    /** Reasons to distrust the estimate. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** One line of JSON. */
    public String json() {
        return Json.line(result);
    }

    /** A table of the estimates, and where to find more. */
    public String text() {
        return Rendering.text(result, folder);
    }
}
