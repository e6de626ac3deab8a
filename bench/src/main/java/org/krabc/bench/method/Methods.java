package org.krabc.bench.method;

import static org.krabc.bench.method.Method.Origin.ADDED;
import static org.krabc.bench.method.Method.Origin.CONTROL;
import static org.krabc.bench.method.Method.Origin.PAPER;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.Iteration;
import org.krabc.baselines.bo.BayesianOptimisation;
import org.krabc.baselines.cloning.DataCloningAbc;
import org.krabc.baselines.cmaes.CmaEs;
import org.krabc.baselines.control.Controls;
import org.krabc.baselines.k2abc.K2Abc;
import org.krabc.baselines.kabc.KernelAbcMean;
import org.krabc.baselines.msm.SimulatedMoments;
import org.krabc.baselines.noisy.NoisyAbcMle;
import org.krabc.baselines.regression.RegressionAbc;
import org.krabc.baselines.smc.SmcAbc;
import org.krabc.bench.method.Method.Reading;
import org.krabc.posterior.Posterior;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.DifferentiableSimulator;

/** Every method, by its name on the command line. */
public final class Methods {
    private static final List<Double> BANDWIDTHS = List.of(0.0625, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0);
    private static final List<Double> DECADES = List.of(1e-4, 1e-3, 1e-2, 1e-1, 1.0);

    private static final Method KR_ABC = Tunable.of(KernelRecursiveAbc.paper())
            .batch(KernelRecursiveAbc::withBatch)
            .setting("parameter_bandwidth", BANDWIDTHS, 1, KernelRecursiveAbc::withParameterBandwidth)
            .setting("data_bandwidth", BANDWIDTHS, 1, KernelRecursiveAbc::withDataBandwidth)
            .setting("delta", DECADES, 1e-3, KernelRecursiveAbc::withRegularisation)
            .method("kr-abc", "Kernel recursive ABC as in the paper", PAPER);

    private static final Method SMC_ABC = Tunable.of(SmcAbc.withDefaults())
            .batch(SmcAbc::withParticles)
            .setting("alpha", List.of(0.2, 0.3, 0.5, 0.7, 0.9), 0.5, SmcAbc::withAlpha)
            .method("smc-abc-mean", "Adaptive SMC-ABC, its posterior mean", PAPER);

    private static final List<Method> ALL = List.of(
            KR_ABC,
            KR_ABC.alsoRead("kr-abc-less", "Kernel recursive ABC after half of its iterations", Methods::halfWay),
            Tunable.of(KernelRecursiveAbc.auto())
                    .method("kr-abc-auto", "Kernel recursive ABC that needs no tuning", ADDED),
            Tunable.of(KernelAbcMean.withDefaults())
                    .setting("bandwidth", BANDWIDTHS, 1, KernelAbcMean::withBandwidth)
                    .setting("delta", DECADES, 1e-4, KernelAbcMean::withRegularisation)
                    .method("k-abc", "Kernel ABC, its posterior mean", PAPER),
            Tunable.of(K2Abc.withDefaults())
                    .setting("bandwidth", BANDWIDTHS, 1, K2Abc::withBandwidth)
                    .setting("epsilon", DECADES, 1e-2, K2Abc::withEpsilon)
                    .method("k2-abc", "Prior draws weighted by the MMD of their rows", PAPER),
            SMC_ABC,
            SMC_ABC.alsoRead("smc-abc-map", "Adaptive SMC-ABC, its mode by mean shift", Methods::mode),
            Tunable.of(DataCloningAbc.withDefaults())
                    .setting("threshold", List.of(0.003, 0.01, 0.03, 0.1, 0.3, 1.0), 0.1, DataCloningAbc::withThreshold)
                    .setting(
                            "clones",
                            List.of(3.0, 5.0, 10.0),
                            5,
                            (method, count) -> method.withClones(count.intValue()))
                    .method("abc-dc", "ABC-MCMC with data cloning", PAPER),
            Tunable.of(BayesianOptimisation.withDefaults())
                    .setting("power", List.of(0.0, 1.0), 0, BayesianOptimisation::withPower)
                    .method("bo", "Bayesian optimisation of the distance", PAPER),
            Tunable.of(SimulatedMoments.withDefaults())
                    .setting(
                            "moments",
                            List.of(1.0, 2.0, 4.0, 8.0, 16.0, 30.0),
                            4,
                            (method, count) -> method.withMoments(count.intValue()))
                    .setting("raw_powers", List.of(0.0, 1.0), 0, (method, flag) -> method.withRawPowers(flag > 0))
                    .method("msm", "The method of simulated moments", PAPER),
            Tunable.of(NoisyAbcMle.withDefaults())
                    .setting("noise", List.of(0.7, 1.0, 1.4), 1, NoisyAbcMle::withNoise)
                    .method("noisy-abc-mle", "Gradient ascent on the likelihood of blurred data", PAPER)
                    .onlyIf(
                            context -> context.simulator() instanceof DifferentiableSimulator,
                            "needs a differentiable sampler"),
            Tunable.of(RegressionAbc.withDefaults())
                    .setting("acceptance", List.of(0.02, 0.05, 0.1, 0.2, 0.5), 0.1, RegressionAbc::withAcceptance)
                    .method("regression-abc", "Rejection ABC with a local linear adjustment", ADDED),
            Tunable.of(CmaEs.withDefaults())
                    .setting("population", List.of(1.0, 2.0, 4.0, 8.0), 2, CmaEs::withPopulation)
                    .method("cma-es", "CMA-ES on the distance", ADDED),
            Tunable.of(Controls.priorCentre()).method("prior", "The prior's centre, with no data", CONTROL),
            Method.of(
                            "mle",
                            "The exact maximum likelihood estimate",
                            CONTROL,
                            List.of(),
                            context -> Controls.exactMle(context.exactMle().orElseThrow()))
                    .onlyIf(context -> context.exactMle().isPresent(), "needs a model whose likelihood is known"));

    /** It has no settings; the value "draws" only says how many it gives. */
    private static final Method POSTERIOR = Method.of(
            "posterior",
            "Draws from the Bayesian posterior, and their median; compared only if named",
            ADDED,
            List.of(),
            context -> Posterior.withDefaults()
                    .withDraws(context.values()
                            .getOrDefault("draws", (double) Posterior.DEFAULT_DRAWS)
                            .intValue()));

    private Methods() {}

    /** Those that a comparison runs by default, in the order of the tables. */
    public static List<Method> all() {
        return ALL;
    }

    /** {@link #all}, and those that run only when they are named. */
    public static List<Method> known() {
        return Stream.concat(ALL.stream(), Stream.of(POSTERIOR)).toList();
    }

    /** The method of this name, if there is one. */
    public static Optional<Method> find(String name) {
        return known().stream().filter(method -> method.name().equals(name)).findFirst();
    }

    private static Reading halfWay(Estimate estimate) {
        Iteration middle = estimate.trace().get((estimate.trace().size() - 1) / 2);
        return new Reading(middle.estimate(), middle.simulations());
    }

    private static Reading mode(Estimate estimate) {
        return new Reading(Objects.requireNonNull(estimate.alternatives().get(SmcAbc.MAP)), estimate.simulations());
    }
}
