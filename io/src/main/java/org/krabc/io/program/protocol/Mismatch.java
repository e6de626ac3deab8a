package org.krabc.io.program.protocol;

import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;

/** What a program printed is not what the observed data call for. */
public final class Mismatch extends CallFailedException {
    private static final long serialVersionUID = 1;

    Mismatch(String reason) {
        super(FailureKind.OUTPUT, reason);
    }
}
