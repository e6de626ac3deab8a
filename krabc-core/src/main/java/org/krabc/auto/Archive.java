package org.krabc.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.krabc.Task;
import org.krabc.simulation.Outcome;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/** Every simulation of a run, so that none is used only once. */
final class Archive {
    private static final int MOST_REDRAWS = 4;
    private static final int MOST_NEIGHBOURS = 1000;

    /** A simulation at a point of {@link Coordinates}; a failed one has no features. */
    record Simulation(int index, double[] point, double[] features) {
        boolean succeeded() {
            return features.length > 0;
        }
    }

    private final Task task;
    private final Coordinates coordinates;
    private final List<Simulation> all = new ArrayList<>();

    Archive(Task task, Coordinates coordinates) {
        this.task = task;
        this.coordinates = coordinates;
    }

    /** Simulates at the valid points nearest to these. */
    List<Simulation> simulate(List<double[]> points) {
        List<Theta> thetas = points.stream().map(coordinates::theta).toList();
        List<Outcome> outcomes = task.simulator().run(thetas, task.features());
        int first = all.size();
        for (int i = 0; i < thetas.size(); i++) {
            all.add(new Simulation(
                    first + i, coordinates.of(thetas.get(i)), outcomes.get(i).features()));
        }
        return List.copyOf(all.subList(first, all.size()));
    }

    List<Simulation> all() {
        return all;
    }

    List<Simulation> succeeded() {
        return succeeded(all);
    }

    static List<Simulation> succeeded(List<Simulation> simulations) {
        return simulations.stream().filter(Simulation::succeeded).toList();
    }

    static double[][] points(List<Simulation> simulations) {
        return simulations.stream().map(Simulation::point).toArray(double[][]::new);
    }

    static double[][] features(List<Simulation> simulations) {
        return simulations.stream().map(Simulation::features).toArray(double[][]::new);
    }

    /** The simulations in ascending order of a score, which is taken once for each. */
    static List<Simulation> ranked(List<Simulation> simulations, ToDoubleFunction<Simulation> score) {
        record Scored(Simulation simulation, double score) {}
        return simulations.stream()
                .map(simulation -> new Scored(simulation, score.applyAsDouble(simulation)))
                .sorted((a, b) -> Double.compare(a.score(), b.score()))
                .map(Scored::simulation)
                .toList();
    }

    /** A proposal, drawn again a few times while the simulation nearest to it is a failed one. */
    double[] avoidingFailures(Supplier<double[]> proposals, double[] scales) {
        double[] point = proposals.get();
        for (int redraw = 0; redraw < MOST_REDRAWS && task.simulator().failed() > 0; redraw++) {
            if (nearest(all.subList(Math.max(0, all.size() - MOST_NEIGHBOURS), all.size()), point, scales)
                    .succeeded()) {
                break;
            }
            point = proposals.get();
        }
        return point;
    }

    static Simulation nearest(List<Simulation> simulations, double[] point, double[] scales) {
        Simulation nearest = simulations.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Simulation simulation : simulations) {
            double squared = squaredDistance(simulation.point(), point, scales);
            if (squared < least) {
                least = squared;
                nearest = simulation;
            }
        }
        return nearest;
    }

    static double squaredDistance(double[] a, double[] b, double[] scales) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            double gap = (a[j] - b[j]) / (scales[j] + 1e-100);
            sum += gap * gap;
        }
        return sum;
    }
}
