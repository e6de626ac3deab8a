package org.krabc.simulation;

/** How a call failed. */
public enum FailureKind {
    /** It did not. */
    NONE,
    /** The simulator threw, or ended badly. */
    ERROR,
    /** It was stopped for taking too long. */
    TIMEOUT,
    /** What it gave could not be used. */
    OUTPUT
}
