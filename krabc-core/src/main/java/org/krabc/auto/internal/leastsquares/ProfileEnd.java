package org.krabc.auto.internal.leastsquares;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.geometry.Geometry;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/**
 * The search for one end of one coordinate's interval, along its profile likelihood. One call tests the end that the slopes
 * foresee, and the profile is followed only if the sum of squares there is a surprise. Like a descent, it asks and is told.
 */
final class ProfileEnd {
    /** In the prior's deviations: a profile that is still low so far out has no end. */
    private static final double OPEN = 50;
    /** The foreseen end stands if the root of the deviance there is right to this share. */
    private static final double FORESEEN = 0.1;

    private static final double FOUND = 0.05;
    private static final int MOST_STEPS = 14;
    private static final int MOST_ITERATIONS = 5;

    /**
     * A point of the profile.
     *
     * @param distance from the estimate, along the coordinate
     * @param root of the deviance, which is the number of standard errors where the profile is quadratic
     * @param slopes with the coordinate held, if a descent has led there
     */
    record Node(double[] point, double distance, double root, Optional<Linearisation> slopes) {}

    /** What all ends of a fit share. */
    record Centre(Geometry geometry, Residuals residuals, Simulated best, double variance, double roughness) {
        double root(Simulated one) {
            return Math.sqrt(Math.max(0, residuals.loss(one) - residuals.loss(best)) / variance);
        }
    }

    private final Centre centre;
    private final int coordinate;
    private final int side;
    private final double level;
    private final double[] direction;
    private final double foreseen;
    private final double room;
    private final List<Node> path = new ArrayList<>();
    private Optional<Node> outer = Optional.empty();
    private Optional<LevenbergMarquardt> descent = Optional.empty();
    private double target;
    private int steps;
    private boolean done;
    private boolean followed;
    private boolean open;

    /**
     * Starts at the estimate.
     *
     * @param level the root of the deviance at the end
     * @param direction how all coordinates follow a step of 1 in this one
     */
    ProfileEnd(Centre centre, int coordinate, int side, double level, double[] direction, double sd) {
        this.centre = centre;
        this.coordinate = coordinate;
        this.side = side;
        this.level = level;
        this.direction = MathArrays.scale(side, direction);
        double[] point = centre.best().point().clone();
        Coordinates coordinates = centre.geometry().coordinates();
        room = coordinates.period(coordinate) > 0
                ? coordinates.period(coordinate) / 2
                : side
                        * ((side > 0 ? coordinates.upper(coordinate) : coordinates.lower(coordinate))
                                - point[coordinate]);
        path.add(new Node(point, 0, 0, Optional.empty()));
        foreseen = level * sd;
        target = Math.min(room, Math.min(1, foreseen));
        done = !(target > 1e-12);
        open = room <= 1e-12;
    }

    boolean isDone() {
        return done;
    }

    /** Whether the profile has shown more than the slopes did. */
    boolean wasFollowed() {
        return followed;
    }

    /** Whether the profile stays low as far as the coordinate may go. */
    boolean isOpen() {
        return open;
    }

    /** Whether it is open, and not just because a limit is about as near as the slopes foresaw the end. */
    boolean isUnbounded() {
        return open && followed && inner().root() < level && room > Math.min(1, 1.5 * foreseen);
    }

    /** How far the interval goes. While the search is unfinished, at least as far as the slopes say. */
    double reach() {
        if (open) {
            return room > OPEN ? Double.POSITIVE_INFINITY : room;
        }
        return done || outer.isPresent() ? target : Math.max(target, foreseen);
    }

    /** From the estimate outwards. */
    List<Node> path() {
        return path;
    }

    List<double[]> ask() {
        if (descent.isPresent()) {
            return descent.get().ask();
        }
        Node inner = inner();
        Optional<Node> other =
                outer.or(() -> path.size() > 1 ? Optional.of(path.get(path.size() - 2)) : Optional.empty());
        double[] along = other.filter(node -> node.distance() != inner.distance())
                .map(node -> MathArrays.scale(
                        1 / (node.distance() - inner.distance()),
                        centre.geometry().move(inner.point(), node.point())))
                .orElse(direction);
        return List.of(MathArrays.ebeAdd(inner.point(), MathArrays.scale(target - inner.distance(), along)));
    }

    void tell(List<Simulated> batch) {
        if (descent.isPresent()) {
            LevenbergMarquardt own = descent.get();
            own.tell(batch);
            if (own.hasConverged() || own.iterations() > MOST_ITERATIONS || hasStalled(own)) {
                descent = Optional.empty();
                arrive(own.best(), own.model());
            }
            return;
        }
        Simulated guess = batch.get(0);
        double root = centre.root(guess);
        boolean asForeseen = Math.abs(root * foreseen / target / level - 1) < FORESEEN;
        if (!followed && (asForeseen || !Double.isFinite(root)) && (target == foreseen || target == room)) {
            open = target == room;
            done = true;
            path.add(new Node(guess.point(), target, Double.isFinite(root) ? root : level, Optional.empty()));
            return;
        }
        followed = true;
        // A guess that is hardly higher than the last point still lies in the valley.
        if (direction.length == 1 || !Double.isFinite(root) || root < inner().root() + FORESEEN) {
            arrive(guess, Optional.empty());
        } else {
            descent = Optional.of(
                    new LevenbergMarquardt(centre.geometry(), held(), guess, Optional.empty(), centre.roughness()));
        }
    }

    /** The end needs the deviance only to a few percent. */
    private boolean hasStalled(LevenbergMarquardt own) {
        return own.lastGain() < 0.02 * centre.variance() * Math.max(1, Math.pow(centre.root(own.best()), 2));
    }

    /** The residuals, and one more that holds the coordinate at its target. */
    private Residuals held() {
        double stiffness = level * Math.sqrt(centre.variance()) / (0.03 * target);
        double at = target;
        Residuals free = centre.residuals();
        return new Residuals() {
            @Override
            public Optional<double[]> of(Simulated one) {
                return free.of(one)
                        .map(left -> MathArrays.concatenate(left, new double[] {stiffness * (distance(one) - at)}));
            }

            @Override
            public double size() {
                return free.size();
            }

            @Override
            public boolean areRelative() {
                return free.areRelative();
            }
        };
    }

    private void arrive(Simulated one, Optional<Linearisation> slopes) {
        Node before = inner();
        Node node = new Node(one.point(), distance(one), centre.root(one), slopes);
        boolean isEnd = Math.abs(node.root() / level - 1) < FOUND;
        if (node.root() < level || isEnd) {
            path.add(node);
            // A constraint may hold it back, as a limit does.
            open = !isEnd
                    && outer.isEmpty()
                    && (target >= Math.min(room, OPEN)
                            || node.distance() < before.distance() + 0.01 * (target - before.distance()));
        } else {
            outer = Optional.of(
                    node.distance() > before.distance() ? node : new Node(node.point(), target, node.root(), slopes));
        }
        Node inner = inner();
        target = isEnd
                ? node.distance() * level / node.root()
                : outer.map(far -> inner.distance() + (far.distance() - inner.distance()) * share(inner, far))
                        .orElse(Math.min(room, target * Math.max(1.1, Math.min(3, 1.05 * level / inner.root()))));
        done = isEnd
                || open
                || ++steps == MOST_STEPS
                || outer.filter(far -> far.distance() - inner.distance() < FOUND * far.distance())
                        .isPresent();
    }

    /** Where the end lies between two nodes. Beyond a cliff, the root says little of that. */
    private double share(Node inner, Node far) {
        return far.root() > 3 * level
                ? 0.4
                : Math.max(0.1, Math.min(0.9, (level - inner.root()) / (far.root() - inner.root())));
    }

    private Node inner() {
        return path.get(path.size() - 1);
    }

    private double distance(Simulated one) {
        return side * centre.geometry().move(path.get(0).point(), one.point())[coordinate];
    }
}
