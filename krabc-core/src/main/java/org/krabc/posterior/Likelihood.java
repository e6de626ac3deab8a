package org.krabc.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.geometry.Bijector;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.FailureModel;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.SuccessChance;
import org.krabc.posterior.internal.Sampler;
import org.krabc.space.Theta;

/** The likelihood of the observed data, as learnt from the simulations of one {@link TrainingSet}. */
final class Likelihood {
    /** Points at a time, so that a surrogate's columns stay in the cache. */
    private static final int CHUNK = 1024;

    private final Bijector bijector;
    private final Regressors regressors;
    private final Optional<Candidate> candidate;
    private final Function<double[][], double[]> surrogate;
    private final SuccessChance success;
    private final SupportPenalty support;
    private final TrainingBudget budget;

    Likelihood(
            Bijector bijector,
            TrainingSet training,
            Representations representations,
            TrainingBudget budget,
            UniformRandomProvider random) {
        this.bijector = bijector;
        this.budget = budget;
        List<Simulated> used = training.succeeded(budget.mostSimulations());
        regressors = Regressors.of(bijector.coordinates(), used);
        List<Candidate> candidates = representations.of(used, training.everywhere(), budget).stream()
                .map(representation -> new Candidate(representation, regressors, training::weight, random))
                .toList();
        candidate = Candidate.best(candidates, budget, random);
        surrogate = candidate.map(best -> best.likelihood(budget)).orElse(inputs -> new double[inputs[0].length]);
        success = FailureModel.learn(training.visits(budget.mostSimulations()), regressors::at, random);
        support = SupportPenalty.around(
                bijector.points(used.stream().map(Simulated::theta).toList(), random), random);
    }

    /** The view and the surrogate that won; nothing if all simulations gave the same. */
    Optional<Candidate> candidate() {
        return candidate;
    }

    /** Draws from the prior times this power of the likelihood. */
    Particles draw(double power, int count, UniformRandomProvider random) {
        double[][] places = Sampler.draw(
                at -> logPosterior(at, power), support.cover(), count, budget == TrainingBudget.FINAL, random);
        return new Particles(
                bijector,
                Arrays.stream(places).map(place -> bijector.at(place).theta()).toList());
    }

    /** The penalised log likelihood of these values, given that a simulation there succeeds. */
    double[] penalised(List<Theta> thetas, UniformRandomProvider random) {
        return MathArrays.ebeAdd(plain(thetas), penalties(thetas, random));
    }

    /** What the surrogate alone says of these values. */
    double[] plain(List<Theta> thetas) {
        return inChunks(thetas, surrogate);
    }

    /** What the support penalty takes from these values. */
    double[] penalties(List<Theta> thetas, UniformRandomProvider random) {
        return support.penalties(bijector.points(thetas, random));
    }

    private double[] logPosterior(double[][] places, double power) {
        List<Bijector.Position> spots = Arrays.stream(places).map(bijector::at).toList();
        double[] logs = inChunks(
                spots.stream().map(Bijector.Position::theta).toList(),
                inputs ->
                        MathArrays.scale(power, MathArrays.ebeAdd(surrogate.apply(inputs), success.logChance(inputs))));
        double[] penalties = support.penalties(Matrices.transpose(places));
        Arrays.setAll(logs, i -> logs[i] + penalties[i] + spots.get(i).logPrior());
        return logs;
    }

    private double[] inChunks(List<Theta> thetas, Function<double[][], double[]> ofInputs) {
        double[] logs = new double[thetas.size()];
        for (int from = 0; from < logs.length; from += CHUNK) {
            double[][] points =
                    new Particles(bijector, thetas.subList(from, Math.min(logs.length, from + CHUNK))).points();
            System.arraycopy(ofInputs.apply(regressors.at(points)), 0, logs, from, points.length);
        }
        Arrays.setAll(logs, i -> Double.isNaN(logs[i]) ? Double.NEGATIVE_INFINITY : logs[i]);
        return logs;
    }
}
