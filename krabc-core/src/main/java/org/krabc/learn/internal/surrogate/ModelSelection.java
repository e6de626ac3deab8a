package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;

/** Fits families of surrogates to three quarters of the pairs, and finds the one that best predicts the rest. */
public final class ModelSelection {
    private static final int HIGHEST_DEGREE = 6;
    private static final int MOST_TERMS = 300;
    private static final int PAIRS_PER_TERM = 3;
    private static final int MOST_EXPERTS = 64;
    private static final int MOST_EXPERT_COORDINATES = 24;
    private static final int MOST_NETWORK_OUTPUTS = 30;
    private static final int FEWEST_FOR_NETWORK = 100;
    private static final int PLENTY = 8000;
    private static final int MOST_EXPERT_PAIRS = 16_000;

    /** About how many products a regression may cost. */
    private static final double MOST_WORK = 1e9;

    /** No pair scores more than this below the median, so that one wild output does not decide. */
    private static final double WORST_DEFICIT = 30;

    /** A family's fit to the training pairs, its score, and how to fit it to all. */
    private record Entry(Surrogate trained, double score, Supplier<Surrogate> refit) {}

    private final Pairs all;
    private final Pairs training;
    private final Pairs held;
    private final double[] heldWeights;
    private int meanDegree = 1;
    private int varianceDegree;
    private Entry best;

    /** Enters the regressions, which are cheap. {@code weights} say how much each pair's prediction matters. */
    public ModelSelection(Pairs all, double[] weights) {
        this.all = all;
        training = all.without(0);
        held = all.within(0);
        heldWeights = MathArrays.normalizeArray(Columns.select(weights, all.fold(0)), 1);
        best = regression(1, 0);
        for (int degree = 2; degree <= Math.min(HIGHEST_DEGREE, meanDegree + 2) && affords(degree); degree++) {
            meanDegree = enter(regression(degree, 0)) ? degree : meanDegree;
        }
        for (int degree = 1; degree <= Math.min(4, varianceDegree + 2) && affords(degree); degree++) {
            varianceDegree = enter(regression(meanDegree, degree)) ? degree : varianceDegree;
        }
        // Weights can bring out a curve that the noisiest simulations hid, or show that one was noise.
        for (int degree : new int[] {meanDegree + 1, meanDegree - 1}) {
            if (varianceDegree > 0 && degree > 0 && affords(degree) && enter(regression(degree, varianceDegree))) {
                meanDegree = degree;
                break;
            }
        }
    }

    /** Enters mixtures of linear models and a network, which gets this many steps. */
    public void widen(int steps, UniformRandomProvider random) {
        double[][] joined = training.joined();
        double best = Double.NEGATIVE_INFINITY;
        for (int size = 2;
                training.size() <= MOST_EXPERT_PAIRS
                        && joined.length <= MOST_EXPERT_COORDINATES
                        && size <= MOST_EXPERTS
                        && GaussianMixture.supports(joined, size);
                size *= 2) {
            Entry entry = experts(size, random);
            enter(entry);
            if (entry.score() < best) {
                break;
            }
            best = entry.score();
        }
        if (training.size() >= FEWEST_FOR_NETWORK && all.outputs().length <= MOST_NETWORK_OUTPUTS) {
            // With few pairs, a network only inherits the errors of a richer regression.
            boolean plenty = training.size() > PLENTY;
            enter(network(
                    plenty ? Math.min(2, meanDegree) : 1, plenty ? Math.min(1, varianceDegree) : 0, steps, random));
        }
    }

    /** The winner, fitted to all pairs only if that costs little. */
    public Surrogate quickly() {
        return best.trained() instanceof DensityNetwork ? best.trained() : refitted();
    }

    /** The winner, fitted to all pairs. A family whose fit is random gives the mean of several. */
    public Surrogate refitted() {
        return best.refit().get();
    }

    /** The winner as it was judged, which has not seen the first fold. */
    public Surrogate trained() {
        return best.trained();
    }

    private boolean affords(int degree) {
        double terms = Basis.size(all.inputs().length, degree);
        double work = terms * training.size() * (terms + 25 * all.outputs().length);
        return work <= MOST_WORK && terms <= MOST_TERMS && PAIRS_PER_TERM * terms <= training.size();
    }

    private Entry regression(int mean, int variance) {
        return entry(
                new GaussianRegression(training, mean, variance), () -> new GaussianRegression(all, mean, variance));
    }

    private Entry experts(int size, UniformRandomProvider random) {
        return entry(
                MixtureOfExperts.fit(training, size, random),
                () -> Surrogate.mean(Stream.generate(() -> MixtureOfExperts.fit(all, size, random))
                        .limit(Pairs.FOLDS)
                        .toList()));
    }

    private Entry network(int mean, int variance, int steps, UniformRandomProvider random) {
        IntFunction<Surrogate> onFold = fold -> DensityNetwork.fit(
                new GaussianRegression(all.without(fold), mean, variance),
                all.without(fold),
                all.within(fold),
                steps,
                random);
        Surrogate first = onFold.apply(0);
        return entry(
                first,
                () -> Surrogate.mean(IntStream.range(0, Pairs.FOLDS)
                        .mapToObj(fold -> fold == 0 ? first : onFold.apply(fold))
                        .toList()));
    }

    private Entry entry(Surrogate trained, Supplier<Surrogate> refit) {
        double[] logs = trained.logDensity(held);
        double worst = Columns.quantile(logs, 0.5) - WORST_DEFICIT;
        Arrays.setAll(logs, i -> logs[i] > worst ? logs[i] : worst);
        return new Entry(trained, Matrices.dot(logs, heldWeights), refit);
    }

    private boolean enter(Entry entry) {
        boolean wins = entry.score() > best.score();
        best = wins ? entry : best;
        return wins;
    }
}
