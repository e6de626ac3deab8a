package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/**
 * The numerical noise of a simulator that repeats itself, as of a solver's tolerance or printed digits. Along a line, the
 * terms of a smooth function fade with their degree, and those of noise do not (Moré and Wild 2011).
 *
 * @param sample a vector of such noise in the residuals; 0 where none shows
 * @param stairs the coordinates that the simulator rounds coarsely. They have no slope, and only a profile moves them
 */
record Roughness(double[] sample, BitSet stairs) {
    /** In the prior's deviations: a move that a smooth simulator notices, and that hardly ever leaves a stair. */
    private static final double NUDGE = 1e-7;
    /** Where the line is simulated, in steps from its middle. Even places could all fall alike on the stairs of a rounding. */
    private static final double[] PLACES = {-3, -2.17, -0.86, 1.23, 1.84, 3};

    /** The polynomials of degree 4, 5 and 6 that are orthonormal on those places and the middle. */
    private static final double[][] CONTRASTS = contrasts();

    /** A smooth function's terms fade by more than this factor from one degree to the next. */
    private static final double FADING = 2.5;

    /** That of a smooth simulator with so many residuals. */
    static Roughness none(int size) {
        return new Roughness(new double[size], new BitSet());
    }

    /**
     * Nudges each coordinate, and gives those that change nothing as stairs, with no other roughness. Empty if none does, or if
     * all do, since then it is the output that is rounded.
     */
    static Optional<Roughness> ofStairs(
            Coordinates coordinates,
            Residuals residuals,
            LevenbergMarquardt at,
            Function<List<double[]>, List<Simulated>> simulate) {
        int[] real = IntStream.range(0, coordinates.dimension())
                .filter(j -> !coordinates.parameter(j).isInteger())
                .toArray();
        List<double[]> points = new ArrayList<>();
        for (int j : real) {
            double[] point = at.best().point().clone();
            point[j] += point[j] + NUDGE > coordinates.upper(j) ? -NUDGE : NUDGE;
            points.add(point);
        }
        List<Simulated> nudged = simulate.apply(points);
        double[] left = at.left();
        BitSet stairs = new BitSet();
        IntStream.range(0, real.length)
                .forEach(k -> stairs.set(
                        real[k], Arrays.equals(left, residuals.of(nudged.get(k)).orElse(null))));
        return Optional.of(new Roughness(new double[left.length], stairs))
                .filter(any -> !stairs.isEmpty() && stairs.cardinality() < real.length);
    }

    /** Points about a middle, which is left out. Whole numbers stay as they are. */
    static List<double[]> line(Coordinates coordinates, double[] middle, double[] spacing) {

        double[] step = new double[middle.length];
        for (int j = 0; j < step.length; j++) {
            double room =
                    Math.min(middle[j] - coordinates.lower(j), coordinates.upper(j) - middle[j]) / (1 - PLACES[0]);
            step[j] = coordinates.parameter(j).isInteger() ? 0 : Math.max(-room, Math.min(room, spacing[j]));
        }
        return Arrays.stream(PLACES)
                .mapToObj(place -> MathArrays.ebeAdd(middle, MathArrays.scale(place, step)))
                .toList();
    }

    /** From the residuals at the middle, and the simulations on its {@link #line}. */
    static Roughness of(Residuals residuals, double[] middle, List<Simulated> line) {
        double[][] changes = line.stream()
                .flatMap(one -> residuals.of(one).stream())
                .map(there -> MathArrays.ebeSubtract(there, middle))
                .toArray(double[][]::new);
        if (changes.length < PLACES.length || !isStraight(Simulated.points(line))) {
            return none(middle.length);
        }
        double[][] terms = Matrices.product(CONTRASTS, changes);
        double[] sizes = Arrays.stream(terms).mapToDouble(MathArrays::safeNorm).toArray();
        boolean smooth = sizes[1] == 0 || (sizes[0] > FADING * sizes[1] && sizes[1] > FADING * sizes[2]);
        return new Roughness(
                MathArrays.scale(smooth ? 0 : Matrices.rootMeanSquare(sizes) / sizes[1], terms[1]), new BitSet());
    }

    /** The weight of the middle is left out, since the changes are taken from there. */
    private static double[][] contrasts() {
        double[] all = Arrays.copyOf(PLACES, PLACES.length + 1);
        double[][] powers = Arrays.stream(all)
                .mapToObj(place -> IntStream.range(0, all.length)
                        .mapToDouble(degree -> Math.pow(place, degree))
                        .toArray())
                .toArray(double[][]::new);
        RealMatrix basis = new QRDecomposition(MatrixUtils.createRealMatrix(powers)).getQ();
        return IntStream.range(4, all.length)
                .mapToObj(degree -> Arrays.copyOf(basis.getColumn(degree), PLACES.length))
                .toArray(double[][]::new);
    }

    /** A constraint, or the sum of weights, may have bent the line. */
    private static boolean isStraight(double[][] points) {
        int end = PLACES.length - 1;
        double[] first = MathArrays.scale(1 / (PLACES[1] - PLACES[0]), MathArrays.ebeSubtract(points[1], points[0]));
        double[] last = MathArrays.scale(
                1 / (PLACES[end] - PLACES[end - 1]), MathArrays.ebeSubtract(points[end], points[end - 1]));
        return MathArrays.distance(first, last) <= 1e-4 * MathArrays.safeNorm(first);
    }

    /** The length of the noise in the residuals. */
    double length() {
        return MathArrays.safeNorm(sample);
    }

    /** The larger noise of the two, and the other's stairs. */
    Roughness atLeast(Roughness other) {
        return length() > other.length() ? new Roughness(sample, other.stairs) : other;
    }

    Roughness times(double factor) {
        return new Roughness(MathArrays.scale(factor, sample), stairs);
    }
}
