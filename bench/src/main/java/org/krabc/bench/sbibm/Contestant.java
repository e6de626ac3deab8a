package org.krabc.bench.sbibm;

import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.baselines.smc.SmcAbc;
import org.krabc.data.Features;
import org.krabc.posterior.Posterior;
import org.krabc.simulation.Seeds;

/** A method that the benchmark scores. */
public enum Contestant {
    /** Ours. */
    POSTERIOR("posterior"),

    /** A check on the set-up. As in the benchmark, it takes Euclidean distances and smooths its last particles. */
    SMC_ABC("smc-abc");

    /** At the default of a half, the particles collapse onto a few: a mean can bear that, but a posterior cannot. */
    private static final double SURVIVING = 0.8;

    private final String label;

    Contestant(String label) {
        this.label = label;
    }

    /** Its name on the command line and in tables. */
    public String label() {
        return label;
    }

    /** An estimate with as many draws as a reference has. */
    Estimate estimate(Problem problem, int budget, long seed) {
        if (this == POSTERIOR) {
            return Posterior.withDefaults().withDraws(Benchmark.DRAWS).estimate(problem, budget, seed);
        }
        Estimate particles = SmcAbc.withDefaults()
                .withAlpha(SURVIVING)
                .withParticlesAsDraws()
                .estimate(problem.withFeatures(Features.values()), budget, seed);
        return particles.withDraws(new Smoothing(problem.space(), particles.draws())
                .draw(Benchmark.DRAWS, Seeds.generator(Seeds.derive(seed, "smoothing"))));
    }
}
