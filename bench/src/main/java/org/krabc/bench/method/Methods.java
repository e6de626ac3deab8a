package org.krabc.bench.method;

import static org.krabc.bench.method.Method.Origin.ADDED;
import static org.krabc.bench.method.Method.Origin.CONTROL;
import static org.krabc.bench.method.Method.Origin.PAPER;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.Iteration;
import org.krabc.baselines.bo.BayesianOptimisation;
import org.krabc.baselines.cloning.DataCloningAbc;
import org.krabc.baselines.cmaes.CmaEs;
import org.krabc.baselines.control.Controls;
import org.krabc.baselines.forest.RandomForestAbc;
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
    /** The row that sets kr-abc-auto beside the others on the experiment's features. */
    public static final String AUTO_GIVEN = "kr-abc-auto-given";

    /** The row that shows what our choice of noise decides, from below. */
    public static final String LESS_NOISE = "noisy-third";

    /** The same from above. */
    public static final String MORE_NOISE = "noisy-triple";

    /** Checks of our own choices, which run only if they are named. */
    private static final List<String> CHECKS = List.of(AUTO_GIVEN, LESS_NOISE, MORE_NOISE);

    // Far wider than the paper's grids: a search pays only for the part that it walks, and so no edge stops it.
    private static final List<Double> BANDWIDTHS =
            IntStream.rangeClosed(-10, 10).mapToObj(power -> Math.pow(2, power)).toList();
    private static final List<Double> DECADES =
            List.of(1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0, 10.0, 100.0);
    private static final List<Double> THRESHOLDS = List.of(
            1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 3e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.003, 0.01, 0.03,
            0.1, 0.3, 1.0, 3.0, 10.0);

    private static final Method KR_ABC = Tunable.of(KernelRecursiveAbc.paper())
            .batch(KernelRecursiveAbc::withBatch)
            .energy(KernelRecursiveAbc::withEnergyKernel)
            .setting("parameter_bandwidth", BANDWIDTHS, 4, KernelRecursiveAbc::withParameterBandwidth)
            .within(1e-6, 1e6)
            .setting("data_bandwidth", BANDWIDTHS, 1, KernelRecursiveAbc::withDataBandwidth)
            .within(1e-6, 1e6)
            .setting("delta", DECADES, 1e-4, KernelRecursiveAbc::withRegularisation)
            .within(1e-14, 1e6)
            .method("kr-abc", "Kernel recursive ABC as in the paper", PAPER);

    private static final Method SMC_ABC = Tunable.of(SmcAbc.withDefaults())
            .batch(SmcAbc::withParticles)
            .energy(SmcAbc::withEnergyDistance)
            .setting(
                    "alpha", List.of(0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98), 0.5, SmcAbc::withAlpha)
            .within(0.01, 0.99)
            // The paper's first tolerance. No search tries it, but the reading of that name sets it.
            .setting("median_start", List.of(0.0), 0, (method, flag) -> flag > 0 ? method.withMedianStart() : method)
            .within(0, 1)
            .method("smc-abc-mean", "Adaptive SMC-ABC, its posterior mean", PAPER);

    private static final List<Method> ALL = List.of(
            KR_ABC,
            KR_ABC.alsoRead("kr-abc-less", "Kernel recursive ABC after half of its iterations", Methods::halfWay),
            Ablation.WHOLE,
            onFeatures(Tunable.of(KernelRecursiveAbc.auto())
                    .method(AUTO_GIVEN, "kr-abc-auto, given the experiment's features in place of its own", ADDED)),
            Tunable.of(KernelAbcMean.withDefaults())
                    .energy(KernelAbcMean::withEnergyKernel)
                    .setting("bandwidth", BANDWIDTHS, 1, KernelAbcMean::withBandwidth)
                    .within(1e-6, 1e6)
                    .setting("delta", DECADES, 1e-4, KernelAbcMean::withRegularisation)
                    .within(1e-14, 1e6)
                    .method("k-abc", "Kernel ABC, its posterior mean", PAPER),
            Tunable.of(K2Abc.withDefaults())
                    .energy(K2Abc::withLinearMmd)
                    .setting("bandwidth", BANDWIDTHS, 1, K2Abc::withBandwidth)
                    .within(1e-6, 1e6)
                    .settingOrRule("epsilon", DECADES.subList(2, 11), K2Abc::withEpsilon)
                    .within(1e-14, 1e6)
                    .method("k2-abc", "Prior draws weighted by the MMD of their rows", PAPER),
            SMC_ABC,
            SMC_ABC.alsoRead("smc-abc-map", "Adaptive SMC-ABC, its mode by mean shift", Methods::mode),
            Tunable.of(DataCloningAbc.withDefaults())
                    .energy(DataCloningAbc::withEnergyDistance)
                    .setting("threshold", THRESHOLDS, 0.1, DataCloningAbc::withThreshold)
                    .within(1e-20, 1e6)
                    .setting(
                            "clones",
                            List.of(2.0, 3.0, 5.0, 10.0, 20.0, 40.0, 80.0, 160.0, 320.0, 640.0),
                            5,
                            (method, count) -> method.withClones(count.intValue()))
                    .within(2, 5000)
                    .method("abc-dc", "ABC-MCMC with data cloning", PAPER),
            Tunable.of(BayesianOptimisation.withDefaults())
                    .energy(BayesianOptimisation::withEnergyDistance)
                    .setting("power", List.of(0.0, 1.0, 2.0), 0, BayesianOptimisation::withPower)
                    // A narrower box could win by where its walls stand, with no search at all.
                    .setting("box", List.of(1.5, 2.0, 3.0, 4.0), 3, BayesianOptimisation::withBox)
                    .within(1.5, 7)
                    .method("bo", "Bayesian optimisation of the distance", PAPER),
            Tunable.of(SimulatedMoments.withDefaults())
                    .setting(
                            "moments",
                            List.of(1.0, 2.0, 4.0, 8.0, 16.0, 30.0),
                            4,
                            (method, count) -> method.withMoments(count.intValue()))
                    .setting("raw_powers", List.of(0.0, 1.0), 0, (method, flag) -> method.withRawPowers(flag > 0))
                    .method("msm", "The method of simulated moments", PAPER),
            differentiable(Tunable.of(NoisyAbcMle.withDefaults())
                    .setting(
                            "noise",
                            List.of(0.125, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6, 8.0),
                            1,
                            NoisyAbcMle::withNoise)
                    .within(0.001, 1000)
                    .method("noisy-abc-mle", "Gradient ascent on the likelihood of blurred data", PAPER)),
            differentiable(Tunable.of(NoisyAbcMle.withDefaults().withNoise(1.0 / 3))
                    .method(LESS_NOISE, "noisy-abc-mle with a third of its default noise", ADDED)),
            differentiable(Tunable.of(NoisyAbcMle.withDefaults().withNoise(3))
                    .method(MORE_NOISE, "noisy-abc-mle with three times its default noise", ADDED)),
            onFeatures(Tunable.of(RegressionAbc.withDefaults())
                    .setting(
                            "acceptance",
                            List.of(0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0),
                            0.1,
                            RegressionAbc::withAcceptance)
                    .within(1e-4, 1)
                    .method("regression-abc", "Rejection ABC with a local linear adjustment", ADDED)),
            onFeatures(Tunable.of(RandomForestAbc.withDefaults())
                    .setting(
                            "leaf_size",
                            List.of(1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0),
                            5,
                            (method, size) -> method.withLeafSize(size.intValue()))
                    .within(1, 5000)
                    .method("rf-abc", "Random-forest ABC, its posterior mean", ADDED)),
            onFeatures(Tunable.of(CmaEs.withDefaults())
                    .settingOrRule("population", List.of(1.0, 2.0, 4.0, 8.0, 16.0), CmaEs::withPopulation)
                    .within(1, 100)
                    .method("cma-es", "CMA-ES on the distance between features", ADDED)),
            Tunable.of(Controls.priorCentre()).method("prior", "The prior's centre, with no data", CONTROL),
            Method.of(
                            "mle",
                            "The exact maximum likelihood estimate",
                            CONTROL,
                            List.of(),
                            context -> Controls.exactMle(context.exactMle().orElseThrow()))
                    .onlyIf(context -> context.exactMle().isPresent(), "needs a model whose likelihood is known"));

    /** It has no settings; the value "draws" only says how many it gives. */
    private static final Method POSTERIOR = onFeatures(Method.of(
            "posterior",
            "Draws from the Bayesian posterior, and their median",
            ADDED,
            List.of(),
            context -> Posterior.withDefaults()
                    .withDraws(context.values()
                            .getOrDefault("draws", (double) Posterior.DEFAULT_DRAWS)
                            .intValue())));

    private Methods() {}

    /** Those that a comparison runs by default, in the order of the tables. */
    public static List<Method> all() {
        return ALL.stream().filter(method -> !CHECKS.contains(method.name())).toList();
    }

    /** Whether a method takes the number of simulations in an iteration from its experiment. */
    public static boolean hasBatch(Method method) {
        return List.of(KR_ABC.name(), SMC_ABC.name()).contains(method.run());
    }

    /** {@link #all}, and those that run only when they are named. */
    public static List<Method> known() {
        return Stream.of(ALL, List.of(POSTERIOR), Ablation.ROWS)
                .flatMap(List::stream)
                .toList();
    }

    /** The method of this name, if there is one. */
    public static Optional<Method> find(String name) {
        return known().stream().filter(method -> method.name().equals(name)).findFirst();
    }

    /** Whether a row shows what a user gets with no choices, and so is told neither features nor batch. */
    public static boolean isUnaided(String name) {
        return name.equals(Ablation.WHOLE.name())
                || Ablation.ROWS.stream().anyMatch(row -> row.name().equals(name));
    }

    /** The method, applying only where data sets are compared by features. */
    public static Method onFeatures(Method method) {
        return method.onlyIf(context -> !context.energy(), "needs a feature vector, and the paper compares rows here");
    }

    private static Method differentiable(Method method) {
        return method.onlyIf(
                context -> context.simulator() instanceof DifferentiableSimulator, "needs a differentiable sampler");
    }

    private static Reading halfWay(Estimate estimate) {
        Iteration middle = estimate.trace().get((estimate.trace().size() - 1) / 2);
        return new Reading(middle.estimate(), middle.simulations());
    }

    private static Reading mode(Estimate estimate) {
        return new Reading(Objects.requireNonNull(estimate.alternatives().get(SmcAbc.MAP)), estimate.simulations());
    }
}
