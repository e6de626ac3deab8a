package org.krabc.bench.tune;

import java.util.List;
import java.util.Optional;
import org.krabc.bench.method.Method;
import org.krabc.bench.tune.Tuning.Choice;

/** The tuning of one method on one experiment. It keeps no state: the caller adds the fits that it wants to those it knows. */
interface Inquiry {
    String experiment();

    Method method();

    /** The fits that it needs next; none once it has ended. */
    List<PilotFit> wanted();

    /** Why it has no outcome, if the best settings failed on every pilot. */
    Optional<String> failure();

    /** The outcome, once it has ended. */
    Choice choice(long seed);
}
