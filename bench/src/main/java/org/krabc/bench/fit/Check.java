package org.krabc.bench.fit;

import java.io.PrintWriter;
import java.util.List;
import org.krabc.fit.DryRun;

/**
 * Tries a problem with a few calls.
 *
 * @deprecated use {@link DryRun}
 */
@Deprecated
public final class Check {
    private final DryRun dryRun;

    public Check(ProblemFile problem, PrintWriter out) {
        dryRun = new DryRun(problem.problem, out);
    }

    public List<String> run(int budget, int threads, long seed) {
        return dryRun.run(budget, threads, seed);
    }
}
