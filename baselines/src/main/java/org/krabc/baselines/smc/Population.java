package org.krabc.baselines.smc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Distances;
import org.krabc.baselines.internal.Means;
import org.krabc.baselines.internal.Proposal;
import org.krabc.internal.geometry.Bijector;
import org.krabc.space.Theta;

/** The live particles. With one simulation each, their weights are equal and their number is the effective size. */
final class Population {
    private record Particle(Bijector.Position position, double distance) {}

    private final Task task;
    private final Distances distances;
    private final Bijector coordinates;
    private final int size;
    private final List<Particle> live = new ArrayList<>();
    private Proposal proposal;
    private double tolerance = Double.MAX_VALUE;

    /** Simulates at prior draws, and again if all of them fail. */
    Population(Task task, Distance distance, int size) {
        this.task = task;
        this.size = size;
        distances = new Distances(task, distance);
        coordinates = new Bijector(task.space(), Bijector.Reference.LAST);
        proposal = Proposal.ofPrior(coordinates, task.random());
        while (live.isEmpty()) {
            live.addAll(
                    simulate(coordinates.draw(Math.min(size, task.simulator().remaining()), task.random())));
            dropDead();
        }
    }

    /** Lowers the tolerance as far as keeps this share of the particles alive, but not below {@code target}. */
    void tighten(double share, double target) {
        double[] sorted = live.stream().mapToDouble(Particle::distance).sorted().toArray();
        int survivors = Math.max(1, (int) Math.ceil(share * sorted.length - 1e-9));
        tolerance = Math.max(target, sorted[survivors - 1]);
        dropDead();
    }

    /** Systematic resampling, once no more than half of the particles are alive. */
    void resampleIfFew() {
        if (2 * live.size() > size) {
            return;
        }
        List<Particle> parents = List.copyOf(live);
        long offset = task.random().nextInt(parents.size());
        live.clear();
        for (long i = 0; i < size; i++) {
            live.add(parents.get((int) ((i * parents.size() + offset) / size)));
        }
    }

    /** One Metropolis step for each particle, as far as the budget goes. */
    void move() {
        proposal = proposal.refit(live.stream().map(Particle::position).toList());
        double scale = Math.min(2, proposal.walkScale());
        List<Integer> movers = new ArrayList<>();
        List<Bijector.Position> targets = new ArrayList<>();
        for (int i = 0; i < live.size() && targets.size() < task.simulator().remaining(); i++) {
            Bijector.Position from = live.get(i).position();
            Optional<Bijector.Position> to = coordinates.allowedAt(proposal.around(from.point(), scale, task.random()));
            // The prior ratio is tested first, so that a move it refuses costs no simulation.
            if (to.isPresent()
                    && Math.log(task.random().nextDouble()) < to.get().logPrior() - from.logPrior()) {
                movers.add(i);
                targets.add(to.get());
            }
        }
        List<Particle> moved = simulate(targets);
        for (int i = 0; i < moved.size(); i++) {
            if (moved.get(i).distance() <= tolerance) {
                live.set(movers.get(i), moved.get(i));
            }
        }
    }

    double tolerance() {
        return tolerance;
    }

    List<Theta> values() {
        return live.stream().map(particle -> particle.position().theta()).toList();
    }

    Theta mean() {
        return Means.of(task.space(), values());
    }

    long distinct() {
        // Copies of a particle share their array, and records compare arrays by identity.
        return live.stream().distinct().count();
    }

    Map<String, Double> diagnostics() {
        return Map.of("tolerance", tolerance, "distinct_particles", (double) distinct());
    }

    private List<Particle> simulate(List<Bijector.Position> positions) {
        double[] found =
                distances.at(positions.stream().map(Bijector.Position::theta).toList());
        return IntStream.range(0, found.length)
                .mapToObj(i -> new Particle(positions.get(i), found[i]))
                .toList();
    }

    private void dropDead() {
        live.removeIf(particle -> particle.distance() > tolerance);
    }
}
