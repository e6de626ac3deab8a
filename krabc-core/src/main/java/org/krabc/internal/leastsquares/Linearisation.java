package org.krabc.internal.leastsquares;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Svd;
import org.krabc.space.Coordinates;

/** The residuals near a point, as a linear function of the move from it: Gauss and Newton's model. */
final class Linearisation {
    /** Slopes of length 1 whose combination is shorter than this are not told apart. */
    private static final double DEPENDENT = 3e-7;

    private final Coordinates coordinates;
    private final double[] point;
    private final double[] residuals;

    /** For each coordinate, how the residuals change with it. */
    private final double[][] slopes;

    private final Svd svd;

    /**
     * From moves that were really made and the changes that they gave, so that limits, constraints, weights and whole numbers
     * need no cases of their own. Along what no move explores, the slope is 0.
     */
    Linearisation(
            Coordinates coordinates, double[] point, double[] residuals, List<double[]> moves, List<double[]> changes) {
        this.coordinates = coordinates;
        this.point = point;
        this.residuals = residuals;
        double[][] directions = new double[moves.size() + 1][point.length];
        double[][] rates = new double[directions.length][residuals.length];
        for (int k = 0; k < moves.size(); k++) {
            double length = MathArrays.safeNorm(moves.get(k)) + Double.MIN_NORMAL;
            directions[k] = MathArrays.scale(1 / length, moves.get(k));
            rates[k] = MathArrays.scale(1 / length, changes.get(k));
        }
        slopes = Matrices.product(Svd.ofColumns(Matrices.transpose(directions)).pseudoInverse(1e-4), rates);
        svd = Svd.ofColumns(slopes);
    }

    private Linearisation(Coordinates coordinates, double[] point, double[] residuals, double[][] slopes) {
        this.coordinates = coordinates;
        this.point = point;
        this.residuals = residuals;
        this.slopes = slopes;
        svd = Svd.ofColumns(slopes);
    }

    /** The same with more residuals, which are 0 here and whose squares are the curvature's cost. */
    Linearisation with(Curvature curvature) {
        double[][] longer = new double[point.length][];
        Arrays.setAll(
                longer,
                j -> MathArrays.concatenate(
                        slopes[j],
                        curvature.rows().stream().mapToDouble(row -> row[j]).toArray()));
        return curvature.rows().isEmpty()
                ? this
                : new Linearisation(coordinates, point, Arrays.copyOf(residuals, longer[0].length), longer);
    }

    /** The residuals that it foresees after a move, with those that were seen there in their place. */
    double[] after(double[] move, double[] seen) {
        double[] all = after(move);
        System.arraycopy(seen, 0, all, 0, seen.length);
        return all;
    }

    double[] point() {
        return point;
    }

    double[][] slopes() {
        return slopes;
    }

    /** The residuals that it foresees after a move. */
    double[] after(double[] move) {
        return MathArrays.ebeAdd(residuals, Matrices.combine(slopes, move, residuals.length));
    }

    /** What it foresees that a move takes off the sum of squares. */
    double gain(double[] move) {
        double[] change = Matrices.combine(slopes, move, residuals.length);
        return -2 * Matrices.dot(change, residuals) - Matrices.dot(change, change);
    }

    /** Levenberg and Marquardt's step, of at most this length. */
    double[] step(double radius) {
        return step(residuals, radius);
    }

    /** The step again, aimed to make up for what a trial of it has shown of the curvature (Transtrum and Sethna 2012). */
    double[] corrected(double[] move, double[] residualsThere, double radius) {
        double[] bend = MathArrays.ebeSubtract(residualsThere, after(move));
        double damping = svd.damping(Matrices.times(svd.left(), residuals), radius);
        return feasible(MathArrays.ebeAdd(residuals, bend), (part, target) -> damping);
    }

    private double[] step(double[] left, double radius) {
        return feasible(left, (part, target) -> part.damping(target, radius));
    }

    /** One at a time, a coordinate that oversteps a limit or is not whole is held where it must be, and the rest make up. */
    private double[] feasible(double[] left, ToDoubleBiFunction<Svd, double[]> damping) {
        double[][] reduced = svd.reducedColumns();
        double[] target = Matrices.times(svd.left(), left);
        double[] held = new double[point.length];
        BitSet fixed = new BitSet();
        while (true) {
            Svd part = Svd.ofColumns(reduced);
            double[] along = Matrices.times(part.left(), target);
            double[] step = MathArrays.ebeSubtract(held, part.solve(along, damping.applyAsDouble(part, along)));
            fixed.stream().forEach(j -> step[j] = held[j]);
            OptionalInt next = IntStream.range(0, step.length)
                    .filter(j -> !fixed.get(j) && allowed(j, step[j]) != step[j])
                    .findFirst();
            if (next.isEmpty()) {
                return step;
            }
            int j = next.getAsInt();
            fixed.set(j);
            held[j] = allowed(j, step[j]);
            target = MathArrays.ebeAdd(target, MathArrays.scale(held[j], reduced[j]));
            reduced[j] = new double[target.length];
        }
    }

    private double allowed(int j, double step) {
        double to = point[j] + step;
        if (coordinates.parameter(j).isInteger()) {
            return coordinates.coordinate(j, coordinates.value(j, to)) - point[j];
        }
        double inside = Math.max(coordinates.lower(j), Math.min(coordinates.upper(j), to));
        return inside == to || coordinates.parameter(j).isSimplex() ? step : inside - point[j];
    }

    /** The principal axes of these coordinates, each as long as changes the residuals by 1. */
    List<double[]> axes(IntPredicate among) {
        int[] kept = IntStream.range(0, point.length).filter(among).toArray();
        if (kept.length == 0) {
            return List.of();
        }
        double[][] reduced = svd.reducedColumns();
        Svd part = Svd.ofColumns(Arrays.stream(kept).mapToObj(j -> reduced[j]).toArray(double[][]::new));
        return IntStream.range(0, kept.length)
                .mapToObj(k -> {
                    double[] axis = new double[point.length];
                    IntStream.range(0, kept.length)
                            .forEach(i -> axis[kept[i]] = part.right()[k][i] / (part.values()[k] + 1e-100));
                    return axis;
                })
                .toList();
    }

    /** For each coordinate, how its estimate follows each residual; not at all along directions that move nothing. */
    double[][] influence() {
        double[][] rows = scaled().pseudoInverse(DEPENDENT);
        IntStream.range(0, rows.length).forEach(j -> MathArrays.scaleInPlace(1 / length(j), rows[j]));
        return rows;
    }

    /** How many directions the residuals follow. */
    int rank() {
        return scaled().rank(DEPENDENT);
    }

    /** The coordinates that can change, alone or with others, and leave the output as it is. */
    BitSet blind() {
        Svd scaled = scaled();
        return IntStream.range(0, point.length)
                .filter(j -> !coordinates.parameter(j).isSimplex()
                        && IntStream.range(0, scaled.rank(DEPENDENT))
                                        .mapToDouble(k -> Math.pow(scaled.right()[k][j], 2))
                                        .sum()
                                < 0.99)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** The directions, each of length 1, along which the output stays as it is. */
    List<double[]> idleDirections() {
        return axes(j -> true).stream()
                .skip(rank())
                .map(axis -> MathArrays.scale(1 / (MathArrays.safeNorm(axis) + Double.MIN_NORMAL), axis))
                .toList();
    }

    /** For each residual, the share of its variance that the fit takes. */
    double[] leverages() {
        double[][] influence = influence();
        return IntStream.range(0, residuals.length)
                .mapToDouble(c -> IntStream.range(0, point.length)
                        .mapToDouble(j -> slopes[j][c] * influence[j][c])
                        .sum())
                .toArray();
    }

    private Svd scaled() {
        return Svd.ofColumns(IntStream.range(0, point.length)
                .mapToObj(j -> MathArrays.scale(1 / length(j), slopes[j]))
                .toArray(double[][]::new));
    }

    /** A slope that is lost in the rounding of the others is not blown up. */
    private double length(int j) {
        double length = MathArrays.safeNorm(slopes[j]);
        return length > 1e-13 * svd.values()[0] ? length : Double.POSITIVE_INFINITY;
    }
}
