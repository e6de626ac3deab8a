package org.krabc.internal.locate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.Archive;
import org.krabc.internal.run.Repeats;
import org.krabc.learn.internal.Simulated;

/**
 * The simulations of a search that are nearest to the data, and the distance that is learnt from them.
 *
 * @param ranked all that may yet lead, best first
 * @param members the elite among them, best first
 */
public record Elite(List<Simulated> ranked, List<Simulated> members, Repeats repeats, Distance distance) {
    /** Simulations that rank lower than this many batches never lead again. */
    private static final int BATCHES_KEPT = 12;

    /** The first elite of a search with batches of this size. */
    static Elite of(Archive archive, List<Simulated> start, Repeats repeats, int batch) {
        List<Simulated> first =
                start.stream().limit((long) BATCHES_KEPT * batch).toList();
        return new Elite(start, first, repeats, new Distance(first, archive.observed(), repeats))
                .renewed(archive, List.of(), repeats, batch, false);
    }

    public double[] best() {
        return members.get(0).point();
    }

    /**
     * The best of these and some more simulations, by the present distance.
     *
     * @param narrowing whether members must also lie near the best one, so that one mode of several remains
     */
    Elite renewed(Archive archive, List<Simulated> more, Repeats latest, int batch, boolean narrowing) {
        List<Simulated> all = Simulated.ranked(
                        Stream.concat(ranked.stream(), more.stream()).toList(), one -> cost(one, archive.geometry()))
                .stream()
                .limit((long) BATCHES_KEPT * batch)
                .toList();
        int size = Math.min(all.size(), batch * 3 / 2 + 1);
        double[] scales = Whitening.of(Simulated.points(members)).scales();
        List<Simulated> shortlist = all.subList(0, narrowing ? Math.min(all.size(), size * 3 / 2) : size);
        List<Simulated> near = Simulated.ranked(
                        shortlist,
                        one -> Geometry.squaredGap(
                                archive.geometry().move(all.get(0).point(), one.point()),
                                new double[scales.length],
                                scales))
                .subList(0, size);
        List<Simulated> chosen = shortlist.stream().filter(near::contains).toList();
        return new Elite(all, chosen, latest, new Distance(chosen, archive.observed(), latest));
    }

    /** The cost of a later elite as a share of this one's, both by this distance. */
    double progressOf(Elite later, Geometry geometry) {
        double before = typicalCost(members, geometry);
        return before > 0 ? typicalCost(later.members, geometry) / before : 1;
    }

    /** The usual distance between two members. */
    double spread() {
        return StatUtils.percentile(
                IntStream.range(0, members.size())
                        .mapToDouble(i -> distance.between(members.get(i), members.get((i + 1) % members.size())))
                        .toArray(),
                50);
    }

    /** About the best member, with the covariance of the better ones. */
    Gaussian gaussian() {
        int count = Math.min(members.size(), Math.max(members.size() / 3, 2 * best().length));
        return new Gaussian(best(), Matrices.covariance(Simulated.points(members.subList(0, count))));
    }

    private double typicalCost(List<Simulated> simulations, Geometry geometry) {
        return StatUtils.percentile(
                simulations.stream().mapToDouble(one -> cost(one, geometry)).toArray(), 30);
    }

    private double cost(Simulated one, Geometry geometry) {
        // Features that saturate have no noise, so the penalty needs a floor: nothing else leads the search back.
        double gap = distance.toData(one);
        return gap + Math.max(distance.noise(), 0.01 * gap + 1e-9) * geometry.penalty(one.point());
    }
}
