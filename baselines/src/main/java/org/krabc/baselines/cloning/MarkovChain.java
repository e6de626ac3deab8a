package org.krabc.baselines.cloning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Distances;
import org.krabc.baselines.internal.Means;
import org.krabc.baselines.internal.Proposal;
import org.krabc.baselines.internal.Trace;
import org.krabc.internal.geometry.Bijector;
import org.krabc.space.Theta;

/**
 * An ABC Markov chain that runs level by level. A simulation at squared distance D has the kernel exp(-D / width), and
 * the target is the prior times the product of the kernels of independent clones.
 */
final class MarkovChain {
    private static final int STEPS_PER_REFIT = 25;
    /** Proposals per simulation, beyond which the constraint is taken to leave no room. */
    private static final long MOST_TRIES = 200;

    private final Task task;
    private final Trace trace;
    private final Distances distances;
    private final Bijector coordinates;
    private final double[] pilot;
    private Proposal proposal;
    private Bijector.Position current;
    /** The sum over the clones at the current position. */
    private double squaredDistance;

    private List<Bijector.Position> draws = new ArrayList<>();
    private int accepted;
    private int clones = 1;

    /** Starts at the best of some prior draws, drawing again if all of them fail. */
    MarkovChain(Task task, Distance distance, Trace trace, int pilotCalls) {
        this.task = task;
        this.trace = trace;
        distances = new Distances(task, distance);
        coordinates = new Bijector(task.space(), Bijector.Reference.LAST);
        List<Bijector.Position> drawn;
        double[] found;
        do {
            drawn = coordinates.draw(Math.min(pilotCalls, task.simulator().remaining()), task.random());
            found = squaredDistances(drawn, 1);
        } while (Double.isInfinite(StatUtils.min(found)) && task.simulator().remaining() > 0);
        int[] ranking = Distances.ranking(found);
        pilot = Arrays.stream(found).filter(d -> d > 0 && Double.isFinite(d)).toArray();
        current = drawn.get(ranking[0]);
        squaredDistance = found[ranking[0]];
        proposal = Proposal.ofPrior(coordinates, task.random())
                .refit(Arrays.stream(ranking)
                        .limit(1 + ranking.length / 4)
                        .mapToObj(drawn::get)
                        .toList());
        draws.add(current);
    }

    /** A percentile of the pilot's squared distances that are above 0. */
    double pilotPercentile(double percent) {
        return pilot.length == 0 ? 1 : StatUtils.percentile(pilot, percent);
    }

    /** A level of adaptive random walk, with one simulation per step. */
    void walk(int calls, double width) {
        if (calls == 0) {
            return;
        }
        startLevel(1);
        Proposal steps = proposal;
        int end = task.simulator().spent() + calls;
        int refitAt = STEPS_PER_REFIT;
        while (task.simulator().spent() < end && draws.size() < MOST_TRIES * calls) {
            coordinates
                    .allowedAt(steps.around(current.point(), steps.walkScale(), task.random()))
                    .ifPresent(next -> consider(next, squaredDistances(List.of(next), 1)[0], width, 0));
            draws.add(current);
            if (draws.size() == refitAt) {
                steps = proposal.refit(draws);
                refitAt += Math.max(STEPS_PER_REFIT, refitAt / 10);
            }
            trace.offer(this::mean, diagnostics());
        }
        proposal = proposal.refit(draws);
    }

    /** A level of independent proposals, at {@code count} simulations a round. The first round renews the state's. */
    void cloneData(int rounds, int count, double width) {
        if (rounds == 0) {
            return;
        }
        startLevel(count);
        squaredDistance = squaredDistances(List.of(current), count)[0];
        int batch = Math.max(STEPS_PER_REFIT, rounds / 10);
        for (int left = rounds - 1; left > 0; left -= batch) {
            proposeIndependently(Math.min(left, batch), width);
            trace.offer(this::mean, diagnostics());
        }
        proposal = proposal.refit(draws);
    }

    /** These proposals do not depend on the state, so they are simulated together. */
    private void proposeIndependently(int valid, double width) {
        List<Optional<Bijector.Position>> proposed = new ArrayList<>();
        List<Bijector.Position> allowed = new ArrayList<>();
        while (allowed.size() < valid && proposed.size() < MOST_TRIES * valid) {
            Optional<Bijector.Position> next = coordinates.allowedAt(proposal.draw(task.random()));
            proposed.add(next);
            next.ifPresent(allowed::add);
        }
        double[] found = squaredDistances(allowed, clones);
        int used = 0;
        for (Optional<Bijector.Position> next : proposed) {
            if (next.isPresent()) {
                double reverse = proposal.logDensity(current.point())
                        - proposal.logDensity(next.get().point());
                consider(next.get(), found[used++], width, reverse);
            }
            draws.add(current);
        }
    }

    private void consider(Bijector.Position next, double itsDistance, double width, double logProposalRatio) {
        double logRatio =
                (squaredDistance - itsDistance) / width + next.logPrior() - current.logPrior() + logProposalRatio;
        if (Math.log(task.random().nextDouble()) < logRatio) {
            current = next;
            squaredDistance = itsDistance;
            accepted++;
        }
    }

    private void startLevel(int count) {
        clones = count;
        draws = new ArrayList<>();
        accepted = 0;
    }

    private double[] squaredDistances(List<Bijector.Position> positions, int count) {
        double[] each = distances.at(positions.stream()
                .flatMap(position -> Collections.nCopies(count, position.theta()).stream())
                .toList());
        return IntStream.range(0, positions.size())
                .mapToDouble(i -> StatUtils.sumSq(each, i * count, count))
                .toArray();
    }

    /** The draws of the latest level. */
    List<Theta> values() {
        return draws.stream().map(Bijector.Position::theta).toList();
    }

    Theta mean() {
        return Means.of(task.space(), values());
    }

    boolean hasMoved() {
        return accepted > 0;
    }

    Map<String, Double> diagnostics() {
        return Map.of("clones", (double) clones, "acceptance_rate", (double) accepted / draws.size());
    }
}
