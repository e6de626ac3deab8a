package org.krabc.auto.internal.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.simple.SimpleMatrix;
import org.krabc.auto.internal.Distance;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.RunState;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.internal.run.NoiseProbe;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/**
 * Finds the region that fits. Each round ranks the simulations under a freshly learnt {@link Distance}, and proposes the
 * next batch from the best of them, its elite. It ends when regression can take over, or the elite stop improving.
 */
public final class Search {
    /** From this round on, the elite must also lie near the best one, so that one mode remains. */
    private static final int NARROWING_FROM = 6;
    /** A round that leaves the elite's distance above this share of what it was has made no progress. */
    private static final double STAGNANT = 0.9;
    /** Two idle rounds in a row end a search whose elite differ by noise alone, and four end any other. */
    private static final int MOST_IDLENESS = 4;
    /** Members of the elite that lie this many times the noise apart, or less, differ mostly by noise. */
    private static final double MERE_NOISE = 1.2;
    /** Each division halves the modes that remain. */
    private static final int MOST_DIVISIONS = 3;
    /** Simulations ranked lower than this many batches never lead again. */
    private static final int BATCHES_KEPT = 12;

    /** Where rounds are few, these are left to the refinement. */
    private static final int ROUNDS_TO_SETTLE = 3;

    private final RunState work;

    private final int batch;
    private final NoiseProbe probe;
    private final Proposals proposals;
    private Predicate<double[]> region;
    private List<Simulated> found;
    private List<Simulated> elite;
    private Distance distance;
    private Optional<Gaussian> sharp = Optional.empty();
    private int rounds;

    /** Whether this is the first search. Only then may periodic coordinates be re-centred, as no answer depends on them yet. */
    private boolean leads;

    /** A search within a region, from some simulations that succeeded there. */
    public Search(RunState work, Predicate<double[]> region, List<Simulated> start, int batch, NoiseProbe probe) {
        this.work = work;
        this.region = region;
        this.batch = batch;
        this.probe = probe;
        proposals = new Proposals(work);
        found = start;
        elite = start.stream().limit((long) BATCHES_KEPT * batch).toList();
        distance = new Distance(elite, work.archive().observed(), probe);
        rank();
    }

    /** A finished search from these simulations, and from draws of the prior if they are few. */
    public static Search fromPrior(RunState work, List<Simulated> known, NoiseProbe probe) {
        List<Simulated> start = new ArrayList<>(known);
        start.addAll(Simulated.succeeded(work.drawFromPrior(Math.max(
                0, Math.min(work.schedule().leftForSearch(), work.schedule().opening() - known.size())))));
        while (start.size()
                        < Math.min(
                                work.coordinates().dimension() + 3,
                                work.schedule().batch())
                && work.schedule().leftForSearch() >= work.schedule().batch()) {
            start.addAll(Simulated.succeeded(work.drawFromPrior(work.schedule().batch())));
        }
        Search search = new Search(
                work,
                point -> true,
                start.isEmpty() ? work.archive().succeeded() : start,
                work.schedule().batch(),
                probe);
        search.leads = !known.isEmpty();
        if (search.leads) {
            work.centreOn(search.elite.get(0).point());
        }
        work.note(search.elite.get(0).point(), start.subList(known.size(), start.size()), Map.of());
        search.run(work.schedule().leftForSearch());
        return search;
    }

    /** Runs rounds until it ends, within so many simulations. */
    public void run(int most) {
        int floor = work.remaining() - most;
        int divisions = 0;
        do {
            int idleness = 0;
            while (work.remaining() - batch >= floor
                    && work.schedule().hasRounds(ROUNDS_TO_SETTLE + 1)
                    && idleness < MOST_IDLENESS
                    && !isOverdue()
                    && !canHandOver()) {
                int idle = advance() > STAGNANT ? idleness() : 0;
                idleness = idle > 0 ? idleness + idle : 0;
            }
        } while (sharp.isEmpty()
                && !work.geometry().hasSparseWeights()
                && divisions++ < MOST_DIVISIONS
                && leaveOtherModes());
    }

    /** If the elite fall into two groups, keeps to the side of the best one. Returns whether it did. */
    private boolean leaveOtherModes() {
        Optional<Predicate<double[]>> side = Bisection.sideOfFirst(Simulated.points(elite));
        side.ifPresent(kept -> {
            region = region.and(kept);
            found = found.stream().filter(one -> kept.test(one.point())).toList();
            elite = elite.stream().filter(one -> kept.test(one.point())).toList();
            rank();
        });
        return side.isPresent();
    }

    /** The best simulations, best first. */
    public List<Simulated> elite() {
        return elite;
    }

    public Distance distance() {
        return distance;
    }

    /** Where the answer lies: by regression if that was sharp, and else about the best of the elite. */
    public Gaussian gaussian() {
        return sharp.orElseGet(this::aboutElite);
    }

    private Gaussian aboutElite() {
        double[] best = elite.get(0).point();
        int count = Math.min(elite.size(), Math.max(elite.size() / 3, 2 * best.length));
        SimpleMatrix covariance = Matrices.covariance(Simulated.points(elite.subList(0, count)));
        for (int j = 0; j < best.length; j++) {
            // The elite descend from one another, so their cloud can be far too thin in some direction.
            covariance.set(
                    j,
                    j,
                    covariance.get(j, j) * (work.coordinates().parameter(j).isSimplex() ? 1 : 1.25));
        }
        return new Gaussian(best, covariance);
    }

    /** Whether regression is sharp, or can no longer tell apart an elite that fits. Asked at every third round, since it costs more than a round. */
    private boolean canHandOver() {
        boolean atNoise = false;
        if ((rounds <= 2 || rounds % 3 == 1) && !work.geometry().hasSparseWeights() && LocalFit.isPossible(elite)) {
            LocalFit fit = new LocalFit(work.quickLearner().summarise(elite));
            Gaussian gaussian = new Gaussian(fit.estimate(elite.get(0).point()), fit.covariance());
            sharp = fit.isSharp() && region.test(gaussian.mean()) ? Optional.of(gaussian) : Optional.empty();
            atNoise = rounds > 0
                    && fit.isAtNoise()
                    && eliteSpread() <= MERE_NOISE * MERE_NOISE * distance.noise()
                    && !work.suspects(elite);
        }
        return atNoise || sharp.isPresent();
    }

    private double advance() {
        List<Simulated> repeated = IntStream.range(0, Math.min(batch / 4, rounds == 0 ? 4 : 2))
                .mapToObj(i -> elite.get(work.task().random().nextInt(elite.size())))
                .toList();
        List<Theta> thetas = new ArrayList<>();
        proposals
                .propose(elite, distance.relevance(), region, batch - repeated.size())
                .forEach(point -> thetas.add(work.coordinates().theta(point)));
        repeated.forEach(member -> thetas.add(member.theta()));
        List<Simulated> simulated = work.archive().simulateAt(thetas);
        probe.add(repeated, simulated.subList(batch - repeated.size(), batch));
        found = Stream.concat(
                        found.stream(), simulated.stream().filter(one -> one.succeeded() && region.test(one.point())))
                .toList();
        rounds++;
        double progress = rank();
        proposals.reward(simulated, elite.subList(0, Math.min(elite.size(), batch / 4)));
        work.note(elite.get(0).point(), simulated, Map.of("weight_sum", proposals.weightSum()));
        return progress;
    }

    /** Once half the search's budget is gone, an elite that surrounds the data is better left to the refinement. */
    private boolean isOverdue() {
        return rounds > 0
                && work.schedule().leftForSearch() < work.task().simulator().spent()
                && !work.geometry().hasSparseWeights()
                && !work.suspects(elite);
    }

    /** What a round without progress counts for: nothing while the data are far off, or weights are still being tried. */
    private int idleness() {
        if (eliteSpread() <= MERE_NOISE * distance.noise()) {
            return 2;
        }
        return !work.geometry().hasSparseWeights() && !work.suspects(elite) ? 1 : 0;
    }

    /** The usual distance between two of the elite. */
    private double eliteSpread() {
        double[] apart = IntStream.range(0, elite.size())
                .mapToDouble(i -> distance.between(elite.get(i), elite.get((i + 1) % elite.size())))
                .toArray();
        return StatUtils.percentile(apart, 50);
    }

    /** Chooses a new elite, and returns their cost as a share of the old ones'. */
    private double rank() {
        double[] scales = Whitening.of(Simulated.points(elite)).scales();
        double before = typicalCost();
        List<Simulated> ranked = Simulated.ranked(found, this::cost);
        found = List.copyOf(ranked.subList(0, Math.min(ranked.size(), BATCHES_KEPT * batch)));
        if (leads) {
            work.centreOn(found.get(0).point());
        }
        int size = Math.min(found.size(), batch * 3 / 2 + 1);
        elite = found.subList(0, size);
        if (rounds >= NARROWING_FROM) {
            List<Simulated> shortlist = found.subList(0, Math.min(found.size(), size * 3 / 2));
            List<Simulated> near = Simulated.ranked(
                            shortlist,
                            one -> Geometry.squaredGap(one.point(), found.get(0).point(), scales))
                    .subList(0, size);
            elite = shortlist.stream().filter(near::contains).toList();
        }
        double after = typicalCost();
        distance = new Distance(elite, work.archive().observed(), probe);
        return before > 0 ? after / before : 1;
    }

    private double cost(Simulated one) {
        // Where features saturate their noise is 0, so the penalty needs a floor: nothing else leads the search back.
        double gap = distance.toData(one);
        return gap
                + Math.max(distance.noise(), 0.01 * gap + 1e-9)
                        * work.geometry().penalty(one.point());
    }

    private double typicalCost() {
        return StatUtils.percentile(elite.stream().mapToDouble(this::cost).toArray(), 30);
    }

    /** Whether it ended because regression could take over. */
    public boolean handedOver() {
        return sharp.isPresent();
    }
}
