package org.krabc.internal.refine;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.data.Data;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.run.Archive;
import org.krabc.noise.Noise;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Theta;

/**
 * An estimate in coordinates, and what is known of its error.
 *
 * @param undetermined the coordinates of which the data say next to nothing
 * @param settled whether it had stopped moving
 * @param noise see {@link org.krabc.Uncertainty#noise}
 * @param law that of the noise
 */
public record Solution(
        Gaussian gaussian,
        List<HalfWidths> halfWidths,
        BitSet undetermined,
        boolean settled,
        Optional<Data> noise,
        Optional<Noise> law) {
    /** In the prior's deviations: a coordinate that is known better than this has been learnt about. */
    public static final double VAGUE = 0.3;

    public double[] point() {
        return gaussian.mean();
    }

    public boolean isUndetermined(int j) {
        return undetermined.get(j);
    }

    /** The estimate, with its intervals, these other modes and its uncertainty, but no caveats yet. */
    public Estimate estimate(Archive archive, List<Gaussian> others) {
        List<Theta> modes = Stream.concat(Stream.of(gaussian), others.stream())
                .map(mode -> archive.coordinates().theta(mode.mean()))
                .toList();
        return archive.task()
                .conclude(modes.get(0))
                .withIntervals(
                        intervals(archive.coordinates(), archive.task().space().labels()))
                .withModes(modes)
                .withUncertainty(new NormalApproximation(archive.geometry(), this, others));
    }

    private Map<String, Interval> intervals(Coordinates coordinates, List<String> labels) {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        for (int j = 0; j < labels.size(); j++) {
            HalfWidths reach = halfWidths.get(j);
            double low = point()[j] - reach.below();
            double high = point()[j] + reach.above();
            Parameter parameter = coordinates.parameter(j);
            boolean unmeasured = reach.sd() == 0 && !parameter.isInteger() && !settled;
            if ((isUndetermined(j) || unmeasured) && !parameter.isSimplex()) {
                low = Math.min(low, coordinates.coordinate(j, parameter.quantile(0.025)));
                high = Math.max(high, coordinates.coordinate(j, parameter.quantile(0.975)));
            }
            // The estimate lies within a periodic parameter's limits, and its interval about it.
            double turns = coordinates.value(j, point()[j]) - coordinates.unrolledValue(j, point()[j]);
            intervals.put(
                    labels.get(j),
                    parameter.isPeriodic() && (isUndetermined(j) || unmeasured)
                            ? new Interval(parameter.min(), parameter.max())
                            : new Interval(
                                    coordinates.unrolledValue(j, low) + turns,
                                    coordinates.unrolledValue(j, high) + turns));
        }
        return intervals;
    }
}
