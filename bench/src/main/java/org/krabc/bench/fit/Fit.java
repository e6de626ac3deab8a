package org.krabc.bench.fit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.krabc.bench.method.Method;
import org.krabc.simulation.Workers;

/**
 * One run of a method on a problem.
 *
 * @deprecated use {@link org.krabc.fit.Fit}, which needs neither Smile nor the benchmark
 */
@Deprecated
public final class Fit {
    private final org.krabc.fit.Fit fit;

    public Fit(ProblemFile problem, Method method, int budget, long seed, PrintWriter err) {
        this(org.krabc.fit.Fit.of(problem.problem)
                .withMethod(method.forFit())
                .withBudget(budget)
                .withSeed(seed)
                .reportingTo(err));
    }

    private Fit(org.krabc.fit.Fit fit) {
        this.fit = fit;
    }

    public Fit reusing(List<Path> folders) {
        return new Fit(fit.reusing(folders));
    }

    public Fit withDraws(int count) {
        return new Fit(fit.withDraws(count));
    }

    public Path defaultFolder() {
        return fit.defaultFolder();
    }

    public FitResult run(Workers workers, Path out) {
        return new FitResult(fit.run(workers, out));
    }
}
