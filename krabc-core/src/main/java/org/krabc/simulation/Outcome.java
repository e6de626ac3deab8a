package org.krabc.simulation;

/**
 * What is kept of a call: its features, or why it failed.
 *
 * @param features empty if the call failed
 * @param failure empty if the call succeeded
 */
public record Outcome(double[] features, String failure, FailureKind kind) {

    /** A call that gave these features. */
    public static Outcome of(double[] features) {
        return new Outcome(features, "", FailureKind.NONE);
    }

    /** A call that failed for this reason. */
    public static Outcome failed(String reason) {
        return failed(FailureKind.ERROR, reason);
    }

    /** A call that failed in this way. */
    public static Outcome failed(FailureKind kind, String reason) {
        return new Outcome(new double[0], reason.isEmpty() ? "no reason given" : reason, kind);
    }

    /** Whether there are features. */
    public boolean succeeded() {
        return failure.isEmpty();
    }
}
