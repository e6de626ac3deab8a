package org.krabc.bench.experiment;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.models.blowfly.Blowfly;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** Section 4.3 of the paper. */
final class BlowflyExperiment implements Experiment {
    private static final int[] LAGS = {1, 2, 4, 8, 16};

    private final ParameterSpace space = Blowfly.space();

    @Override
    public String name() {
        return "blowfly";
    }

    @Override
    public String description() {
        return "Six parameters of a blowfly population, from 1000 time steps";
    }

    @Override
    public ParameterSpace space() {
        return space;
    }

    @Override
    public Simulator simulator() {
        return new Blowfly(1000);
    }

    @Override
    public Theta truth() {
        return space.theta(29, 260, 0.6, 0.3, 7, 0.2);
    }

    @Override
    public int pilots() {
        return 16;
    }

    @Override
    public int batch() {
        return 100;
    }

    @Override
    public int budget() {
        return 1300;
    }

    @Override
    public Features features(Data observed) {
        return Features.cumulativeHistogram(0, StatUtils.max(observed.column(0)), 1000);
    }

    @Override
    public Optional<Function<Data, Features>> paperHistogram() {
        return Optional.of(observed -> Features.histogram(0, StatUtils.max(observed.column(0)), 1000));
    }

    /** On plain counts the energy distance sees only the peaks, and favours settings that match those with wrong values. */
    @Override
    public Discrepancy heldOutError() {
        return (x, y) -> Discrepancy.energy().between(logSteps(x), logSteps(y));
    }

    @Override
    public Map<String, Double> errors(Theta estimate) {
        return Map.of("parameter_error", Errors.meanRelative(estimate, truth()));
    }

    /** For each time, the logarithm of one more than the count, and its change over each lag. */
    private static Data logSteps(Data counts) {
        double[] logs = Arrays.stream(counts.column(0)).map(Math::log1p).toArray();
        return Data.sample(IntStream.range(LAGS[LAGS.length - 1], logs.length)
                .mapToObj(t -> DoubleStream.concat(
                                DoubleStream.of(logs[t]),
                                IntStream.of(LAGS).mapToDouble(lag -> logs[t] - logs[t - lag]))
                        .toArray())
                .toArray(double[][]::new));
    }
}
