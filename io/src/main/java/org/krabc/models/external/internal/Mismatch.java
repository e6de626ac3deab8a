package org.krabc.models.external.internal;

/** What a program printed is not what the observed data call for. */
public final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;

    Mismatch(String reason) {
        super(reason, null, false, false);
    }
}
