package org.krabc.models.pedestrian;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.models.pedestrian.Snapshot.Point;
import org.krabc.models.pedestrian.Snapshot.Segment;
import org.krabc.simulation.Simulator;
import org.krabc.space.Theta;

/**
 * The paper's ten groups in a district. Its parameters are {@code shares}, the groups' shares of the people, and
 * {@code start1} to {@code start10}, in minutes. It gives a series with a row per frame and a head count per grid cell.
 * Safe to share between threads.
 */
public final class PedestrianModel implements Simulator {
    public static final int GROUPS = 10;
    public static final int PEOPLE = 500;
    static final int FRAMES = 4200;
    static final int FRAME_SECONDS = 12;

    private final Streets streets;
    private final Routes routes;

    /**
     * Plans the groups' routes.
     *
     * @throws org.krabc.InputException if a station or place that they need is missing or out of reach
     */
    public PedestrianModel(District district) {
        streets = district.streets();
        routes = Routes.plan(district, Trip.ofPaper(district));
    }

    /** The people in each group: whole numbers that add up to 500, the largest remainders being rounded up. */
    public static int[] sizes(Theta theta) {
        double[] shares = theta.vector("shares");
        double total = Arrays.stream(shares).sum();
        if (shares.length != GROUPS
                || !(total > 0 && Double.isFinite(total))
                || Arrays.stream(shares).anyMatch(share -> share < 0)) {
            throw new IllegalArgumentException(
                    "shares must be " + GROUPS + " weights that add up to 1, but got " + Arrays.toString(shares));
        }
        double[] exact =
                Arrays.stream(shares).map(share -> share / total * PEOPLE).toArray();
        int[] sizes = Arrays.stream(exact).mapToInt(value -> (int) value).toArray();
        IntStream.range(0, GROUPS)
                .boxed()
                .sorted(Comparator.comparingDouble(group -> Math.floor(exact[group]) - exact[group]))
                .limit(PEOPLE - Arrays.stream(sizes).sum())
                .forEach(group -> sizes[group]++);
        return sizes;
    }

    /**
     * Observed counts from a table with a row per frame and the columns {@code c0} to {@code c24}.
     *
     * @throws org.krabc.InputException if the file is broken or has another shape
     */
    public static Data readCounts(Path file) {
        return CountsReader.read(file);
    }

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        HeadCounts counts = new HeadCounts();
        Walk.run(routes, sizes(theta), startSeconds(theta), random, counts);
        return counts.toData();
    }

    /** Where everybody is at one time of a simulation. */
    public Snapshot snapshot(Theta theta, UniformRandomProvider random, double minutes) {
        List<List<Point>> groups =
                Stream.<List<Point>>generate(ArrayList::new).limit(GROUPS).toList();
        double time = 60 * minutes;
        Walk.run(routes, sizes(theta), startSeconds(theta), random, (walker, from, to, since, until) -> {
            if (since <= time && time < until) {
                groups.get(walker.group)
                        .add(walker.lane.pointAt(from + (to - from) * (time - since) / (until - since)));
            }
        });
        List<Segment> segments = streets.links().stream()
                .map(link -> new Segment(point(link.from()), point(link.to())))
                .toList();
        return new Snapshot(minutes, segments, groups.stream().map(List::copyOf).toList());
    }

    private static double[] startSeconds(Theta theta) {
        double[] seconds = new double[GROUPS];
        for (int group = 0; group < GROUPS; group++) {
            String name = "start" + (group + 1);
            double minutes = theta.get(name);
            if (!(minutes >= 0 && Double.isFinite(minutes))) {
                throw new IllegalArgumentException(name + " must be 0 minutes or more, but got " + minutes);
            }
            seconds[group] = Math.rint(60 * minutes);
        }
        return seconds;
    }

    private static Point point(Node node) {
        return new Point(node.x(), node.y());
    }
}
