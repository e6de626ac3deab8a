package org.krabc.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Task;
import org.krabc.data.Data;
import org.krabc.internal.Warnings;
import org.krabc.learn.internal.Scale;
import org.krabc.learn.internal.Simulated;

/** A goodness-of-fit check that treats the data as one more simulation at the estimate, and asks where they stand out. */
final class Misfit {
    static final int FEWEST_SIMULATIONS = 8;
    /** How far beyond the oddest simulations the data must lie, so that a sound model is rarely blamed. */
    private static final double CLEAR = 1.5;
    /** The oddest 3% of the simulations are set aside, in case the simulator now and then goes wild. */
    private static final double ODDEST_PERCENT = 97;

    private Misfit() {}

    /** A warning that says what misfits, if anything clearly does. */
    static List<String> describe(Workspace work, List<Simulated> atEstimate) {
        if (atEstimate.size() < FEWEST_SIMULATIONS) {
            return List.of();
        }
        List<Data> outputs =
                atEstimate.stream().flatMap(one -> one.output().stream()).toList();
        List<Aspect> aspects = outputs.size() < FEWEST_SIMULATIONS
                ? List.of()
                : Aspect.of(work.task().observed(), outputs);
        boolean inFeatures = exceeds(work.archive().observed(), Simulated.features(atEstimate), CLEAR);
        // Once there is a misfit, a weaker sign is enough to say where it lies.
        boolean clear = inFeatures
                || aspects.stream().anyMatch(aspect -> aspect.standsOut(CLEAR).isPresent());
        String where = aspects.stream()
                .flatMap(aspect -> aspect.standsOut(1).stream())
                .limit(3)
                .collect(Collectors.joining("; "));
        return clear ? List.of(warning(where.isEmpty() ? inGeneral(work.task()) : where)) : List.of();
    }

    static String warning(String where) {
        return Warnings.MISFIT + where
                + ". The model may be wrong, or a better fit may lie elsewhere; the intervals may be too narrow.";
    }

    private static String inGeneral(Task task) {
        return task.hasOwnFeatures()
                ? "their features differ from those of simulations at the estimate"
                : task.observed().kind() == Data.Kind.SERIES
                        ? "they change from row to row in another way than simulations at the estimate do"
                        : "their distribution has another shape than that of simulations at the estimate";
    }

    /** A hint only: a sound model raises it now and then. */
    static boolean isSuspected(double[] observed, List<Simulated> nearby) {
        return nearby.size() >= FEWEST_SIMULATIONS && exceeds(observed, Simulated.features(nearby), 1);
    }

    private static boolean exceeds(double[] observed, double[][] simulated, double margin) {
        Scale scale = scaleOf(observed, simulated);
        return isBeyond(observed, simulated, scale::oddness, margin)
                || isBeyond(observed, simulated, scale::largestGap, margin);
    }

    /** With the data counted in, so that they and each simulation are judged alike. */
    static Scale scaleOf(double[] observed, double[][] simulated) {
        return new Scale(
                Stream.concat(Stream.of(observed), Arrays.stream(simulated)).toArray(double[][]::new));
    }

    static boolean isBeyond(
            double[] observed, double[][] simulated, ToDoubleFunction<double[]> oddness, double margin) {
        return oddness.applyAsDouble(observed)
                > margin
                        * StatUtils.percentile(
                                Arrays.stream(simulated).mapToDouble(oddness).toArray(), ODDEST_PERCENT);
    }
}
