package org.krabc.auto;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.space.Coordinates;

/** The end of a fit whose simulator has no noise. With no sampling error to measure, the closest simulation is the answer. */
final class Noiseless {
    private static final int CLOSEST = 10;
    private static final double VISIBLE_GAP = 0.01;

    private Noiseless() {}

    static Estimate conclude(Task task, Coordinates coordinates, Archive archive) {
        double[] observed = task.observedFeatures();
        List<Simulation> ranked = Archive.ranked(archive.succeeded(), s -> MathArrays.distance(s.features(), observed));
        List<String> labels = task.space().labels();
        Map<String, Interval> intervals = new LinkedHashMap<>();
        for (int j = 0; j < labels.size(); j++) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (Simulation close : ranked.subList(0, Math.min(CLOSEST, ranked.size()))) {
                range.accept(coordinates.value(j, close.point()[j]));
            }
            intervals.put(labels.get(j), new Interval(range.getMin(), range.getMax()));
        }
        List<String> warnings = new ArrayList<>(
                List.of(
                        "The simulator gives the same output for the same parameters, so the"
                                + " intervals only span its ten closest runs. For error bars, let it add the noise that the data have."));
        if (MathArrays.distanceInf(ranked.get(0).features(), observed) > VISIBLE_GAP) {
            warnings.add("The model cannot reproduce the data: its closest simulation still differs from them.");
        }
        FailureRegion.describe(archive.all(), coordinates, labels).ifPresent(warnings::add);
        return task.conclude(coordinates.theta(ranked.get(0).point()))
                .withIntervals(intervals)
                .withWarnings(warnings);
    }
}
