package org.krabc.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.Matrices;
import org.krabc.internal.Whitening;
import org.krabc.learn.internal.Archive;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.Survival;
import org.krabc.posterior.internal.Sampler;
import org.krabc.space.Theta;

/** The likelihood of the observed data, as learnt from the simulations of one {@link Region}. */
final class Likelihood {
    /** Points at a time, so that a surrogate's columns stay in the cache. */
    private static final int CHUNK = 1024;

    private final Chart chart;
    private final Whitening whitening;
    private final Optional<Candidate> candidate;
    private final Function<double[][], double[]> surrogate;
    private final Survival survival;
    private final Fence fence;
    private final Effort effort;

    Likelihood(Chart chart, Region region, Views views, Effort effort, UniformRandomProvider random) {
        this.chart = chart;
        this.effort = effort;
        List<Simulated> used = region.succeeded(effort.mostSimulations());
        whitening = Whitening.of(Simulated.points(used));
        List<Candidate> candidates = views.of(used, region.everywhere(), effort).stream()
                .map(view -> new Candidate(view, whitening, region::weight, random))
                .toList();
        candidate = Candidate.best(candidates, effort, random);
        surrogate = candidate.map(best -> best.likelihood(effort)).orElse(inputs -> new double[inputs[0].length]);
        List<Archive.Visit> visits = region.visits(effort.mostSimulations());
        survival = Survival.learn(
                inputs(visits.stream().map(Archive.Visit::point).toArray(double[][]::new)),
                i -> visits.get(i).succeeded(),
                random);
        fence = Fence.around(chart.places(used.stream().map(Simulated::theta).toList(), random), random);
    }

    /** The view and the surrogate that won; nothing if all simulations gave the same. */
    Optional<Candidate> candidate() {
        return candidate;
    }

    /** Draws from the prior times this power of the likelihood. */
    Cloud draw(double power, int count, UniformRandomProvider random) {
        double[][] places =
                Sampler.draw(at -> logPosterior(at, power), fence.cover(), count, effort == Effort.FINAL, random);
        return new Cloud(
                chart,
                Arrays.stream(places).map(place -> chart.at(place).theta()).toList());
    }

    /** The fenced log likelihood of these values, given that a simulation there succeeds. */
    double[] fenced(List<Theta> thetas, UniformRandomProvider random) {
        return MathArrays.ebeAdd(plain(thetas), penalties(thetas, random));
    }

    /** What the surrogate alone says of these values. */
    double[] plain(List<Theta> thetas) {
        return inChunks(thetas, surrogate);
    }

    /** What the fence takes from these values. */
    double[] penalties(List<Theta> thetas, UniformRandomProvider random) {
        return fence.penalties(chart.places(thetas, random));
    }

    private double[] logPosterior(double[][] places, double power) {
        List<Chart.Spot> spots = Arrays.stream(places).map(chart::at).toList();
        double[] logs = inChunks(
                spots.stream().map(Chart.Spot::theta).toList(),
                inputs -> MathArrays.scale(
                        power, MathArrays.ebeAdd(surrogate.apply(inputs), survival.logChance(inputs))));
        double[] penalties = fence.penalties(Matrices.transpose(places));
        Arrays.setAll(logs, i -> logs[i] + penalties[i] + spots.get(i).logPrior());
        return logs;
    }

    private double[] inChunks(List<Theta> thetas, Function<double[][], double[]> ofInputs) {
        double[] logs = new double[thetas.size()];
        for (int from = 0; from < logs.length; from += CHUNK) {
            double[][] points = new Cloud(chart, thetas.subList(from, Math.min(logs.length, from + CHUNK))).points();
            System.arraycopy(ofInputs.apply(inputs(points)), 0, logs, from, points.length);
        }
        Arrays.setAll(logs, i -> Double.isNaN(logs[i]) ? Double.NEGATIVE_INFINITY : logs[i]);
        return logs;
    }

    private double[][] inputs(double[][] points) {
        return Matrices.transpose(whitening.whiten(points));
    }
}
