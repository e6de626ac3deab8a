package org.krabc.fit;

import java.util.Optional;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.posterior.Posterior;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Simulator;

/** An estimator under the name by which a fit's folder knows it. */
public interface FitMethod {
    /** The default: see {@link KernelRecursiveAbc#auto}. */
    FitMethod AUTO = of("kr-abc-auto", KernelRecursiveAbc.auto());

    /** See {@link Posterior}. */
    FitMethod POSTERIOR = of("posterior", Posterior.withDefaults());

    /** A method that suits any simulator. */
    static FitMethod of(String name, Estimator estimator) {
        return new FitMethod() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Estimator estimator(Simulator simulator) {
                return estimator;
            }
        };
    }

    /** A run is continued only by a method of the same name. */
    String name();

    /** The estimator for a simulator to which there is no {@link #obstacle}. */
    Estimator estimator(Simulator simulator);

    /** Why it cannot fit this simulator, in words that follow its name; empty if it can. */
    default Optional<String> obstacle(Simulator simulator) {
        return Optional.empty();
    }

    /** What it answers, given the whole run. */
    default Estimate answer(Estimate whole) {
        return whole;
    }
}
