package org.krabc.bench.fit;

import java.util.List;

/**
 * A finished fit.
 *
 * @deprecated use {@link org.krabc.fit.FitResult}
 */
@Deprecated
public final class FitResult {
    private final org.krabc.fit.FitResult result;

    FitResult(org.krabc.fit.FitResult result) {
        this.result = result;
    }

    public List<String> warnings() {
        return result.warnings();
    }

    public String json() {
        return result.json();
    }

    public String text() {
        return result.text();
    }
}
