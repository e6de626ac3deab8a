package org.krabc;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.krabc.noise.Noise;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.Theta;

/** The result of a fit, with its caveats. Immutable; an estimator starts from {@link Task#conclude}. */
public final class Estimate {
    /** Among the {@link #alternatives}, plain least squares, if the law of the residuals has moved the estimate by over two standard errors. */
    public static final String PLAIN = "plain";

    private static final int COUNTED = 10_000;

    private final Theta theta;
    private final int simulations;
    private final int failed;
    private final Map<String, Interval> intervals;
    private final List<Caveat> caveats;
    private final List<Iteration> trace;
    private final Map<String, Theta> alternatives;
    private final List<Theta> modes;
    private final List<Theta> draws;
    private final List<LocalMinimum> minima;
    private final Optional<Uncertainty> uncertainty;

    Estimate(
            Theta theta,
            int simulations,
            int failed,
            Map<String, Interval> intervals,
            List<Caveat> caveats,
            List<Iteration> trace,
            Map<String, Theta> alternatives,
            List<Theta> modes,
            List<Theta> draws,
            List<LocalMinimum> minima,
            Optional<Uncertainty> uncertainty) {
        this.uncertainty = uncertainty;
        this.theta = theta;
        this.simulations = simulations;
        this.failed = failed;
        this.intervals = Collections.unmodifiableMap(new LinkedHashMap<>(intervals));
        this.caveats = List.copyOf(caveats);
        this.trace = List.copyOf(trace);
        this.alternatives = Collections.unmodifiableMap(new LinkedHashMap<>(alternatives));
        this.modes = List.copyOf(modes);
        this.draws = List.copyOf(draws);
        this.minima = List.copyOf(minima);
    }

    /** The estimated values. */
    public Theta theta() {
        return theta;
    }

    /** The calls that were made, failed ones included. */
    public int simulations() {
        return simulations;
    }

    /** The calls that failed. */
    public int failed() {
        return failed;
    }

    /** 95% intervals by the labels of the space, such as {@code rate} or {@code weights[2]}; empty for most methods. */
    public Map<String, Interval> intervals() {
        return intervals;
    }

    /** Reasons to distrust the estimate. */
    public List<Caveat> caveats() {
        return caveats;
    }

    /** The text of each of the {@link #caveats}. */
    public List<String> warnings() {
        return caveats.stream().map(Caveat::text).toList();
    }

    /** How the estimate came about, in order. */
    public List<Iteration> trace() {
        return trace;
    }

    /** Other estimates that the same run gives, by name. */
    public Map<String, Theta> alternatives() {
        return alternatives;
    }

    /** The separate answers that fit the data alike, best first. Usually that is {@link #theta} alone. */
    public List<Theta> modes() {
        return modes.isEmpty() ? List.of(theta) : modes;
    }

    /** Where the starts of least squares have ended, lowest first, whether they fit or not; empty for other fits. */
    public List<LocalMinimum> minima() {
        return minima;
    }

    /** Draws from the posterior; empty for a point estimator. */
    public List<Theta> draws() {
        return draws;
    }

    /** The method's own account of it, or else that of the {@link #draws}; empty for most methods. */
    public Optional<Uncertainty> uncertainty() {
        return uncertainty.or(() -> draws.isEmpty() ? Optional.empty() : Optional.of(Uncertainty.of(draws)));
    }

    /** The law of the residuals and the measure of fit, where the simulator has no noise and each residual is a measurement's error. */
    public Optional<Noise> noise() {
        return uncertainty.flatMap(Uncertainty::law);
    }

    /** The chance of each word of a {@link Parameter#choice}, in their order. */
    public Map<String, Double> probabilities(Parameter choice) {
        List<Theta> some = uncertainty()
                .map(known -> known.draw(COUNTED, Seeds.generator(0)))
                .orElse(List.of(theta));
        Map<String, Double> chances = new LinkedHashMap<>();
        choice.choices()
                .forEach(word -> chances.put(
                        word,
                        some.stream()
                                        .filter(draw -> draw.word(choice.name()).equals(Optional.of(word)))
                                        .count()
                                / (double) some.size()));
        return chances;
    }

    /** This estimate with this uncertainty. */
    public Estimate withUncertainty(Uncertainty value) {
        return new Estimate(
                theta,
                simulations,
                failed,
                intervals,
                caveats,
                trace,
                alternatives,
                modes,
                draws,
                minima,
                Optional.of(value));
    }

    /** This estimate with other values, which are then its only mode and have no known error. */
    public Estimate withTheta(Theta value) {
        return new Estimate(
                value,
                simulations,
                failed,
                intervals,
                caveats,
                trace,
                alternatives,
                List.of(),
                draws,
                minima,
                Optional.empty());
    }

    /** This estimate with these modes, best first. */
    public Estimate withModes(List<Theta> value) {
        return new Estimate(
                theta, simulations, failed, intervals, caveats, trace, alternatives, value, draws, minima, uncertainty);
    }

    /** This estimate with these minima. */
    public Estimate withMinima(List<LocalMinimum> value) {
        return new Estimate(
                theta, simulations, failed, intervals, caveats, trace, alternatives, modes, draws, value, uncertainty);
    }

    /** This estimate with these draws. */
    public Estimate withDraws(List<Theta> value) {
        return new Estimate(
                theta, simulations, failed, intervals, caveats, trace, alternatives, modes, value, minima, uncertainty);
    }

    /** This estimate with these intervals. */
    public Estimate withIntervals(Map<String, Interval> value) {
        return new Estimate(
                theta, simulations, failed, value, caveats, trace, alternatives, modes, draws, minima, uncertainty);
    }

    /** This estimate with these caveats. */
    public Estimate withCaveats(List<Caveat> value) {
        return new Estimate(
                theta, simulations, failed, intervals, value, trace, alternatives, modes, draws, minima, uncertainty);
    }

    /** This estimate with this trace. */
    public Estimate withTrace(List<Iteration> value) {
        return new Estimate(
                theta, simulations, failed, intervals, caveats, value, alternatives, modes, draws, minima, uncertainty);
    }

    /** This estimate with these alternatives. */
    public Estimate withAlternatives(Map<String, Theta> value) {
        return new Estimate(
                theta, simulations, failed, intervals, caveats, trace, value, modes, draws, minima, uncertainty);
    }

    @Override
    public String toString() {
        return theta + " (" + simulations + " simulations, " + failed + " failed)";
    }
}
