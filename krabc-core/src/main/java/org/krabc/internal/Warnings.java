package org.krabc.internal;

/** Words by which one part of the library knows another's warning. */
public final class Warnings {
    /** Opens every warning that the data do not fit, so that a result has only one. */
    public static final String MISFIT = "The model cannot reproduce the data: ";

    private Warnings() {}
}
