package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Gaussian;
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
    record Centre(Geometry geometry, Residuals residuals, Simulated best, double variance, Roughness roughness) {
        double root(Simulated one) {
            return Math.sqrt(Math.max(0, residuals.loss(one) - residuals.loss(best)) / variance);
        }
    }

    private final Centre centre;
    private final int coordinate;
    private final int side;
    private final double level;
    /** How all coordinates follow a step of 1 towards the end. */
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
     * @param guide the error of the estimate, by which the end is foreseen
     * @param bent whether that is known to be less than the slopes say, so that only the profile can give the interval
     */
    ProfileEnd(Centre centre, int coordinate, int side, double level, Gaussian guide, boolean bent) {
        followed = bent;
        this.centre = centre;
        this.coordinate = coordinate;
        this.side = side;
        this.level = level;
        SimpleMatrix covariance = guide.covariance();
        direction = covariance
                .getColumn(coordinate)
                .divide(side * covariance.get(coordinate, coordinate))
                .getDDRM()
                .getData();
        double[] point = centre.best().point().clone();
        Coordinates coordinates = centre.geometry().coordinates();
        room = coordinates.period(coordinate) > 0
                ? coordinates.period(coordinate) / 2
                : side
                        * ((side > 0 ? coordinates.upper(coordinate) : coordinates.lower(coordinate))
                                - point[coordinate]);
        path.add(new Node(point, 0, 0, Optional.empty()));
        foreseen = level * guide.sd(coordinate);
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
            return target < Math.min(room, OPEN) ? target : room > OPEN ? Double.POSITIVE_INFINITY : room;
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
        // A guess still lies in the valley if it is hardly higher than the last point, or near to those that descents
        // have found.
        boolean near = Stream.concat(Stream.of(inner()), outer.stream())
                .allMatch(node -> node.slopes().isPresent() && Math.abs(node.distance() / target - 1) < 2 * FORESEEN);
        if (direction.length == 1
                || !Double.isFinite(root)
                || root < inner().root() + FORESEEN
                || (near && Math.abs(root / level - 1) < FOUND)) {
            arrive(guess, Optional.empty());
        } else {
            descent = Optional.of(
                    new LevenbergMarquardt(centre.geometry(), held(), guess, Optional.empty(), centre.roughness()));
        }
    }

    /** The end needs the deviance only to a few percent, and a point that will stay far beyond it needs less. */
    private boolean hasStalled(LevenbergMarquardt own) {
        double deviance = Math.pow(centre.root(own.best()), 2);
        return own.lastGain() / centre.variance()
                < Math.max(0.02 * Math.max(1, deviance), (deviance - level * level) / MOST_ITERATIONS);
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
            // A constraint, or the limit of a number that must follow, may hold it back.
            boolean held = node.distance() < before.distance() + 0.01 * (target - before.distance());
            boolean atLimit = target >= Math.min(room, OPEN) && node.distance() > (1 - FOUND) * target;
            if (!isEnd && (held || atLimit)) {
                target = atLimit ? target : node.distance();
                open = true;
                done = true;
                return;
            }
        } else {
            // A descent that has fallen short of its target shows only that the target is too far.
            boolean fellShort = node.distance() < (before.distance() + 9 * target) / 10;
            outer = Optional.of(fellShort ? new Node(node.point(), target, node.root(), Optional.empty()) : node);
        }
        Node inner = inner();
        target = isEnd
                ? node.distance() * level / node.root()
                : outer.map(far -> inner.distance() + (far.distance() - inner.distance()) * share(inner, far))
                        .orElse(Math.min(room, target * Math.max(1.1, Math.min(3, 1.05 * level / inner.root()))));
        done = isEnd
                || ++steps == MOST_STEPS
                || outer.filter(far -> far.distance() - inner.distance() < FOUND * far.distance())
                        .isPresent();
    }

    /**
     * Where the end lies between two nodes. Off a plateau the root grows by factors, and beyond a cliff it says little at all.
     */
    private double share(Node inner, Node far) {
        boolean steepens =
                inner.root() > FORESEEN && inner.root() / inner.distance() < 0.6 * far.root() / far.distance();
        double share = steepens
                ? Math.log(level / inner.root()) / Math.log(far.root() / inner.root())
                : (level - inner.root()) / (far.root() - inner.root());
        return far.root() > 3 * level ? 0.4 : Math.max(0.1, Math.min(0.9, share));
    }

    private Node inner() {
        return path.get(path.size() - 1);
    }

    private double distance(Simulated one) {
        return side * centre.geometry().move(path.get(0).point(), one.point())[coordinate];
    }
}
