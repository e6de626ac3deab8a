package org.krabc.learn.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.data.Data;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** A simulation at a point of {@link Coordinates}. Two are equal only if they are the same one. */
public final class Simulated {

    private final Theta theta;
    private final double[] point;
    private final double[] features;
    private @Nullable Data output;
    private @Nullable Data exact;

    public Simulated(Theta theta, double[] point, double[] features, @Nullable Data output) {
        this.theta = theta;
        this.point = point;
        this.features = features;
        this.output = output;
        exact = output;
    }

    /** Notes the output as it was before it was measured. */
    public void measuredFrom(Data unmeasured) {
        exact = unmeasured;
    }

    /** The points of some simulations. */
    public static double[][] points(List<Simulated> simulations) {
        return simulations.stream().map(Simulated::point).toArray(double[][]::new);
    }

    /** The values at which some simulations were made. */
    public static List<Theta> thetas(List<Simulated> simulations) {
        return simulations.stream().map(Simulated::theta).toList();
    }

    /** The fixed features of some simulations. */
    public static double[][] features(List<Simulated> simulations) {
        return simulations.stream().map(Simulated::features).toArray(double[][]::new);
    }

    /** The outputs that some simulations still have. */
    public static List<Data> outputs(List<Simulated> simulations) {
        return simulations.stream().flatMap(one -> one.output().stream()).toList();
    }

    /** Those that did not fail. */
    public static List<Simulated> succeeded(List<Simulated> simulations) {
        return simulations.stream().filter(Simulated::succeeded).toList();
    }

    /** Those that still have their outputs, or all if none has. */
    public static List<Simulated> withOutputsIfAny(List<Simulated> simulations) {
        List<Simulated> whole =
                simulations.stream().filter(one -> one.output().isPresent()).toList();
        return whole.isEmpty() ? simulations : whole;
    }

    /** The simulations in ascending order of a score, which is taken once for each. */
    public static List<Simulated> ranked(List<Simulated> simulations, ToDoubleFunction<Simulated> score) {
        double[] scores = simulations.stream().mapToDouble(score).toArray();
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> scores[i]))
                .map(simulations::get)
                .toList();
    }

    public Theta theta() {
        return theta;
    }

    public double[] point() {
        return point;
    }

    /** The features that need no learning; none if it failed. */
    public double[] features() {
        return features;
    }

    public boolean succeeded() {
        return features.length > 0;
    }

    /** What the simulator gave, for as long as the archive has room for it. */
    public Optional<Data> output() {
        return Optional.ofNullable(output);
    }

    /** The {@link #output} with no known error added, and nothing censored. */
    public Optional<Data> exact() {
        return Optional.ofNullable(exact);
    }

    public void dropOutput() {
        exact = null;
        output = null;
    }
}
