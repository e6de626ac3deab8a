package org.krabc.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Task;
import org.krabc.auto.Archive.Simulation;
import org.krabc.internal.Whitening;
import org.krabc.space.Coordinates;

/**
 * Finds the region that fits. Each round ranks all simulations so far under a freshly learnt metric, and proposes the
 * next batch from the best of them by herding, regression and mutation. The kinds that succeed get more of the next batch.
 */
final class GlobalSearch {
    private static final int KINDS = 3;
    /** From this round on, leaders must also lie near the best one, so that one mode remains. */
    private static final int NARROWING_FROM = 6;

    /** A round that leaves the leaders' misfit above this share of what it was has made no progress. */
    private static final double STAGNANT = 0.9;

    private final Task task;
    private final Coordinates coordinates;
    private final Archive archive;
    private final Limits limits;
    private final int batch;
    private final int firstIndex;
    private final double[] observed;
    private final double[] successes = {1, 1, 1};
    private final Noise noise = new Noise();
    private List<Simulation> leaders = List.of();
    private double weightSum;
    private int rounds;
    private int idleRounds;

    /** A search that takes no account of the simulations already in the archive. */
    GlobalSearch(Task task, Coordinates coordinates, Archive archive, int batch) {
        this.task = task;
        this.coordinates = coordinates;
        this.archive = archive;
        this.batch = batch;
        firstIndex = archive.all().size();
        limits = new Limits(coordinates, task.random());
        observed = task.observedFeatures();
    }

    /** The best simulations, best first. */
    List<Simulation> leaders() {
        return leaders;
    }

    /** The sum of the last kernel ABC weights: near 0 while no simulation resembles the data. */
    double weightSum() {
        return weightSum;
    }

    Noise noise() {
        return noise;
    }

    /** Whether the leaders have stopped improving, and differ mostly by noise. */
    boolean hasSettled() {
        return idleRounds >= 2;
    }

    boolean seemsToFit() {
        return !Misfit.isSuspected(observed, Archive.features(leaders));
    }

    /** Whether another search has come closer to the data than this one. */
    boolean isBeatenBy(GlobalSearch other) {
        ToDoubleFunction<Simulation> misfit = misfit();
        return !other.leaders.isEmpty() && typical(other.leaders, misfit) < typical(leaders, misfit);
    }

    List<Simulation> drawFromPrior(int count) {
        List<Simulation> drawn = archive.simulate(task.space().draw(count, task.random()).stream()
                .map(coordinates::of)
                .toList());
        leaders = own();
        if (!leaders.isEmpty()) {
            rank();
        }
        return drawn;
    }

    /** Runs one round. */
    List<Simulation> advance(int count) {
        Moves moves = new Moves(task, limits, leaders, noise);
        Mutations mutations = new Mutations(task, coordinates, limits, Archive.points(leaders), moves.scales());
        List<Simulation> repeated = someLeaders(Math.min(count / 4, rounds == 0 ? 4 : 2));
        int[] counts = shares(count - repeated.size());
        List<double[]> points = new ArrayList<>(moves.herded(counts[0]));
        weightSum = moves.weightSum();
        List<Supplier<double[]>> others = List.of(moves::regressed, mutations::propose);
        for (int kind = 1; kind < KINDS; kind++) {
            for (int i = 0; i < counts[kind]; i++) {
                points.add(archive.avoidingFailures(others.get(kind - 1), moves.scales()));
            }
        }
        repeated.forEach(leader -> points.add(leader.point()));
        List<Simulation> simulated = archive.simulate(points);
        noise.add(repeated, simulated.subList(count - repeated.size(), count));
        rounds++;
        boolean idle = rank() > STAGNANT && leadersDifferByNoise();
        idleRounds = idle ? idleRounds + 1 : 0;
        reward(counts, simulated.get(0).index());
        return simulated;
    }

    private List<Simulation> someLeaders(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> leaders.get(task.random().nextInt(leaders.size())))
                .toList();
    }

    private boolean leadersDifferByNoise() {
        Yardstick yardstick = yardstick();
        double[] apart = IntStream.range(0, leaders.size())
                .mapToDouble(i -> yardstick.distance(
                        leaders.get(i).features(),
                        leaders.get((i + 1) % leaders.size()).features()))
                .toArray();
        return StatUtils.percentile(apart, 50) <= 1.2 * noise.under(yardstick);
    }

    private int[] shares(int count) {
        double total = Arrays.stream(successes).sum();
        int[] counts = new int[KINDS];
        Arrays.setAll(counts, kind -> (int) (count * (0.15 + 0.55 * successes[kind] / total)));
        counts[KINDS - 1] += count - Arrays.stream(counts).sum();
        return counts;
    }

    private void reward(int[] counts, int firstIndex) {
        int from = firstIndex;
        for (int kind = 0; kind < KINDS; kind++) {
            int start = from;
            int end = from + counts[kind];
            long hits = leaders.stream()
                    .limit(batch / 4)
                    .filter(s -> s.index() >= start && s.index() < end)
                    .count();
            successes[kind] = successes[kind] / 3 + (hits + 0.1) / (counts[kind] + 1);
            from = end;
        }
    }

    private List<Simulation> own() {
        return Archive.succeeded(archive.all().subList(firstIndex, archive.all().size()));
    }

    /** Chooses new leaders, and returns their misfit as a share of the old ones'. */
    private double rank() {
        Whitening whitening = Whitening.of(Archive.points(leaders));
        ToDoubleFunction<Simulation> misfit = misfit();
        double before = typical(leaders, misfit);
        List<Simulation> ranked = Archive.ranked(own(), misfit);
        int size = Math.min(ranked.size(), batch * 3 / 2 + 1);
        leaders = ranked.subList(0, size);
        if (rounds >= NARROWING_FROM) {
            List<Simulation> shortlist = ranked.subList(0, Math.min(ranked.size(), size * 3 / 2));
            double[] best = ranked.get(0).point();
            List<Simulation> near = Archive.ranked(
                            shortlist, s -> Archive.squaredDistance(s.point(), best, whitening.scales()))
                    .subList(0, size);
            leaders = shortlist.stream().filter(near::contains).toList();
        }
        return before > 0 ? typical(leaders, misfit) / before : 1;
    }

    Yardstick yardstick() {
        double[][] points = Archive.points(leaders);
        double[][] features = Archive.features(leaders);
        return new Yardstick(new Metric(features, Whitening.of(points).whiten(points), noise), features, observed);
    }

    private ToDoubleFunction<Simulation> misfit() {
        Yardstick yardstick = yardstick();
        double unit = noise.under(yardstick);
        return simulation -> yardstick.misfit(simulation.features()) + unit * limits.penalty(simulation.point());
    }

    private static double typical(List<Simulation> simulations, ToDoubleFunction<Simulation> misfit) {
        return StatUtils.percentile(simulations.stream().mapToDouble(misfit).toArray(), 30);
    }
}
