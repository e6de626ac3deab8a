package org.krabc.bench.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.models.mixture.Mixture;
import org.krabc.models.mixture.TwoComponents;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Section 4.5 of the paper. */
final class MixtureExperiment implements Experiment {
    private final ParameterSpace space = ParameterSpace.of(
            Parameter.of("phi", Prior.dirichlet(0.01, 0.01, 0.01, 0.01)),
            Parameter.of("mu1", Prior.normal(0, 100)),
            Parameter.of("mu2", Prior.normal(0, 100)),
            Parameter.of("mu3", Prior.normal(0, 100)),
            Parameter.of("mu4", Prior.normal(0, 100)));

    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public String description() {
        return "A Gaussian mixture of four components, fitted to data from two";
    }

    @Override
    public ParameterSpace space() {
        return space;
    }

    @Override
    public Simulator simulator() {
        return new Mixture(3000);
    }

    @Override
    public Theta truth() {
        return theta(new TwoComponents(0.7, 110, 70));
    }

    @Override
    public int pilots() {
        return 24;
    }

    @Override
    public int batch() {
        return 100;
    }

    @Override
    public int budget() {
        return 1000;
    }

    @Override
    public Features features(Data observed) {
        return Features.cumulativeHistogram(0, 300, 300);
    }

    @Override
    public Optional<Function<Data, Features>> paperHistogram() {
        return Optional.of(observed -> Features.histogram(0, 300, 300));
    }

    /**
     * The MMD, with the sign of its squared estimate. The energy distance, or the square, would let the rare fit with a
     * stray component decide the mean over the pilots.
     */
    @Override
    public Discrepancy heldOutError() {
        return (x, y) -> {
            double squared = Discrepancy.mmd(20).between(x, y);
            return Math.copySign(Math.sqrt(Math.abs(squared)), squared);
        };
    }

    /** Components are ranked by weight; only the means of the two heaviest have a true value. */
    @Override
    public Map<String, Double> errors(Theta estimate) {
        double[] phi = estimate.vector("phi");
        List<Integer> ranked = IntStream.range(0, phi.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -phi[k]))
                .toList();
        Theta truth = truth();
        return Errors.pair(
                "phi_error",
                MathArrays.distance(ranked.stream().mapToDouble(k -> phi[k]).toArray(), truth.vector("phi")),
                "mu_error",
                Math.hypot(
                        estimate.get("mu" + (ranked.get(0) + 1)) - truth.get("mu1"),
                        estimate.get("mu" + (ranked.get(1) + 1)) - truth.get("mu2")));
    }

    @Override
    public Optional<Function<Data, Theta>> exactMle() {
        return Optional.of(data -> theta(TwoComponents.fit(data)));
    }

    private Theta theta(TwoComponents two) {
        return space.theta(two.weight(), 1 - two.weight(), 0, 0, two.upperMean(), two.lowerMean(), 0, 0);
    }
}
