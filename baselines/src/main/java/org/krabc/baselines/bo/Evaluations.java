package org.krabc.baselines.bo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Distances;

/** Every point tried so far, with its distance. */
final class Evaluations {
    private final Distances simulator;
    private final Box box;
    private final double power;
    private final List<double[]> points = new ArrayList<>();
    private final List<Double> distances = new ArrayList<>();

    /** Some of the evaluations. */
    record Selection(double[][] points, double[] distances) {
        double[] values(DoubleUnaryOperator scale) {
            return Arrays.stream(distances).map(scale).toArray();
        }
    }

    Evaluations(Task task, Distance distance, Box box, double power) {
        simulator = new Distances(task, distance);
        this.box = box;
        this.power = power;
    }

    /** Simulates at the points, and gives their distances. */
    double[] add(List<double[]> batch) {
        double[] found = simulator.at(batch.stream().map(box::theta).toList());
        points.addAll(batch);
        Arrays.stream(found).forEach(distances::add);
        return found;
    }

    boolean anySucceeded() {
        return distances.stream().anyMatch(Double::isFinite);
    }

    double[] lowest() {
        return points.get(distances.indexOf(Collections.min(distances)));
    }

    /** At most {@code count} evaluations: the nearest to a centre, and ever fewer of those farther out. */
    Selection around(double[] centre, int count) {
        int[] ranking = Distances.ranking(points.stream()
                .mapToDouble(point -> MathArrays.distance(point, centre))
                .toArray());
        int kept = Math.min(count, ranking.length);
        int[] chosen = IntStream.range(0, kept)
                .map(i -> ranking[i + (int) ((ranking.length - kept) * Math.pow((double) i / kept, 3))])
                .toArray();
        return new Selection(
                Arrays.stream(chosen).mapToObj(points::get).toArray(double[][]::new),
                Arrays.stream(chosen).mapToDouble(distances::get).toArray());
    }

    /** From a distance to the value that is modelled, standardised on a selection. A failure is twice its worst. */
    DoubleUnaryOperator scaleFor(Selection selection) {
        double[] usable = Arrays.stream(selection.distances())
                .filter(d -> d > 0 && Double.isFinite(d))
                .toArray();
        double least = Arrays.stream(usable).min().orElse(1);
        double worst = Arrays.stream(usable).max().orElse(1);
        DoubleUnaryOperator warp = distance -> {
            double finite = Double.isFinite(distance) ? distance : 2 * worst;
            return power == 0 ? Math.log(finite > 0 ? finite : least / 2) : Math.pow(finite / worst, power);
        };
        double[] warped = selection.values(warp);
        double mean = StatUtils.mean(warped);
        double deviation = Math.sqrt(StatUtils.variance(warped));
        return warp.andThen(value -> (value - mean) / (deviation > 0 ? deviation : 1));
    }
}
