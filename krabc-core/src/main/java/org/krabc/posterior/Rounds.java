package org.krabc.posterior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Iteration;
import org.krabc.Task;
import org.krabc.learn.internal.Archive;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.BudgetedSimulator;
import org.krabc.simulation.SimulationException;
import org.krabc.space.Theta;

/** Spends the budget. Each round learns a likelihood, and the next simulates from its posterior at half strength. */
final class Rounds {
    /** The power of the likelihood that simulations are drawn under. It covers the tails, and forgives an early error. */
    private static final double POWER = 0.5;

    private static final int CLOUD = 1500;

    /** The budget is cut into this many batches while the cloud still changes, and half as many once it has settled. */
    private static final int BATCHES = 12;

    /** A cloud that changes by less than this has settled: see {@link Cloud#changeFrom}. */
    private static final double SETTLED = 0.6;

    /** One simulation in this many is moved to a neighbouring whole number, to check that it is rightly left out. */
    private static final int NUDGED = 6;

    private static final int REPEATS = 3;

    private final Task task;
    private final BudgetedSimulator simulator;
    private final UniformRandomProvider random;
    private final Chart chart;
    private final Archive archive;
    private final Views views;
    private final int fewest;
    private final List<Iteration> trace = new ArrayList<>();
    private Region region;
    private Cloud cloud;
    private List<Simulated> repeats = List.of();

    Rounds(Task task) {
        this.task = task;
        simulator = task.simulator();
        random = task.random();
        chart = new Chart(task.space());
        archive = new Archive(task, chart.coordinates());
        views = new Views(task, archive);
        fewest = 4 * task.space().dimension() + 16;
        region = Region.everywhere(archive, chart);
        if (region.size() + simulator.remaining() < fewest) {
            throw new IllegalArgumentException("a posterior of " + task.space().dimension() + " numbers needs at least "
                    + fewest + " simulations, and a good one hundreds; raise the budget");
        }
        cloud = new Cloud(chart, task.space().draw(CLOUD, random));
    }

    /** Makes all the simulations, and gives the likelihood that they teach. */
    Likelihood run() {
        int small = Math.max(fewest, simulator.budget() / BATCHES);
        simulateFromPrior(Math.max(2 * fewest, simulator.budget() / 8));
        Likelihood guide = learn();
        // Earlier simulations may be of any spread, so the region closes in on them as the rounds would have.
        for (int pass = 0; pass < BATCHES && !task.earlier().isEmpty(); pass++) {
            int before = region.size();
            cloud = guide.draw(POWER, CLOUD, random);
            narrow(guide, before / 2);
            guide = learn();
            if (region.size() > 0.8 * before) {
                break;
            }
        }
        while (simulator.remaining() > 0) {
            Cloud next = guide.draw(POWER, Math.max(CLOUD, 3 * small), random);
            double change = next.changeFrom(cloud);
            cloud = next;
            int batch = change < SETTLED ? 2 * small : small;
            List<Theta> points = simulate(simulator.remaining() < batch + small ? simulator.remaining() : batch);
            trace.add(new Iteration(simulator.spent(), cloud.median(), points, Map.of("change", change)));

            narrow(guide, 2 * small);
            guide = simulator.remaining() > 0 ? learn() : guide;
        }
        return new Likelihood(chart, region, views, Effort.FINAL, random);
    }

    Chart chart() {
        return chart;
    }

    Archive archive() {
        return archive;
    }

    /** The simulations that the last likelihood was learnt from. */
    Region region() {
        return region;
    }

    /** What the last batch was drawn from. */
    Cloud cloud() {
        return cloud;
    }

    /** A few simulations that were made at one point, if the budget had room for them. */
    List<Simulated> repeats() {
        return repeats;
    }

    List<Iteration> trace() {
        return trace;
    }

    private Likelihood learn() {
        return new Likelihood(chart, region, views, Effort.GUIDE, random);
    }

    private void narrow(Likelihood guide, int atLeast) {
        Region all = Region.everywhere(archive, chart);
        Region near = all.near(cloud, guide, Math.max(atLeast, 3 * fewest), random);
        region = near.isSpread() ? near : all;
    }

    private void simulateFromPrior(int batch) {
        do {
            List<Theta> points = task.space().draw(Math.min(batch, simulator.remaining()), random);
            archive.simulateAt(points);
            trace.add(new Iteration(simulator.spent(), cloud.median(), points, Map.of()));
            region = Region.everywhere(archive, chart);
        } while (simulator.remaining() > 0 && (region.size() < fewest || !region.isSpread()));
        if (region.size() < fewest || !region.isSpread()) {
            throw new SimulationException(
                    "only " + region.size() + " simulations succeeded, and a posterior needs " + fewest
                            + " at different values; raise the budget, or keep the prior to where the simulator works");
        }
    }

    private List<Theta> simulate(int count) {
        List<Theta> points = new ArrayList<>(cloud.thetas().subList(0, count));
        for (int i = NUDGED - 1; i < count; i += NUDGED) {
            List<Theta> neighbours = chart.neighbours(points.get(i));
            if (!neighbours.isEmpty()) {
                points.set(i, neighbours.get(random.nextInt(neighbours.size())));
            }
        }
        int repeated = count == simulator.remaining() && count > REPEATS ? REPEATS : 0;
        Collections.fill(points.subList(0, repeated), points.get(0));
        repeats = Simulated.succeeded(archive.simulateAt(points).subList(0, repeated));
        return points;
    }
}
