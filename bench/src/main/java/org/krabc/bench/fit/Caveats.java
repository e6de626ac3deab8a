package org.krabc.bench.fit;

import java.util.ArrayList;
import java.util.List;
import org.krabc.Estimate;
import org.krabc.bench.fit.internal.folder.Simulation;

/** The warnings of a fit: those of the problem file, of the method, and of the simulator's failures. */
final class Caveats {
    private Caveats() {}

    static List<String> of(ProblemFile problem, Estimate estimate, List<Simulation> simulations) {
        List<String> warnings = new ArrayList<>(problem.simulator.warnings());
        warnings.addAll(estimate.warnings());
        simulations.stream()
                .filter(simulation -> !simulation.succeeded())
                .findFirst()
                .ifPresent(first -> warnings.add("The first of " + estimate.failed() + " failed simulations was at "
                        + problem.space().theta(first.parameters()) + ": " + Simulation.gist(first.failure())));
        return warnings;
    }
}
