package org.krabc.simulation;

/** One call failed, in a known way. Any other exception of a simulator counts as a {@link FailureKind#ERROR}. */
public class CallFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final FailureKind kind;

    /** A failure of this kind, for this reason. */
    public CallFailedException(FailureKind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
    }

    /** The kind of failure that anything thrown by a simulator stands for. */
    public static FailureKind kindOf(Throwable thrown) {
        return thrown instanceof CallFailedException known ? known.kind : FailureKind.ERROR;
    }
}
