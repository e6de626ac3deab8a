package org.krabc.internal.locate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.PositiveEigenpairs;
import org.krabc.internal.math.Whitening;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.Summary;

/**
 * The estimate that a {@link Summary} gives. The summary is a posterior mean whose prior is the cloud of simulations;
 * dividing that prior out leaves the maximum likelihood estimate and its covariance. Along a direction where a share r of
 * the cloud's variance is unexplained, the step grows by 1 / (1 − r), and the variance is r / (1 − r) times the cloud's.
 */
public final class LocalFit {
    /** Standard errors that are more than chance: the normal 1.96, and a little for the error in the standard errors themselves. */
    public static final double ERRORS = 2;

    /** A region that shrinks to less than this share in one round holds too few of the earlier simulations. */
    private static final double FASTEST_CONTRACTION = 1.0 / 3;

    /** So many measured errors are room enough, so a prior that is far too wide may shrink to them at once. */
    private static final double AMPLE = 10;

    /** The largest share for which a step from a few simulations is lengthened. */
    private static final double CAUTIOUS = 0.3;

    /** The share of the way from a measured error to a promised one, on a log scale, at which 95% intervals cover 95%. */
    private static final double TRUST = 1.0 / 3;

    /** Beyond this share the features say next to nothing, and the division is mostly noise. */
    private static final double BLIND = 0.8;
    /** A step is not lengthened for a larger share than this, since its noise is lengthened too. */
    private static final double DIM = 0.7;
    /** Below this share the next cloud is under two thirds as wide, so regression alone converges. */
    private static final double SHARP = 0.1;

    /** Below this share, even a small cloud shows its slope. */
    private static final double CLEAR = 0.6;

    /** On the test bed, unclear fits on fewer simulations than these two give were often over two standard errors off. */
    private static final int FOUNDATION = 110;

    private static final int FOUNDATION_PER_DIRECTION = 15;

    /** A measured error of this many times the promised one is mostly that of the learning. */
    private static final double MOST_SHORTFALL = 2;

    /** More than this is not extrapolated to the centre. */
    private static final double MOST_BEND = 0.4;

    private final Summary summary;
    private final Whitening whitening;
    private final PositiveEigenpairs unexplained;
    /** For each of those directions, the share of its errors that is gone at the cloud's centre. */
    private final double[] bends;

    public LocalFit(Summary summary) {
        this.summary = summary;
        whitening = summary.whitening();
        double[][] white = whitening.whiten(points());
        double[][] errors = new double[white.length][];
        Arrays.setAll(
                errors,
                i -> MathArrays.scale(
                        1 / Math.sqrt(errors.length), MathArrays.ebeSubtract(white[i], summary.leftOut()[i])));
        double[][] products = Matrices.gram(Matrices.transpose(errors));
        IntStream.range(0, products.length).forEach(k -> products[k][k] += 1e-12);
        unexplained = PositiveEigenpairs.of(products, 0);
        double[] radii = Arrays.stream(white)
                .mapToDouble(point -> Matrices.dot(point, point) / point.length)
                .toArray();
        bends = new double[unexplained.rank()];
        Arrays.setAll(bends, k -> {
            double[] direction = unexplained.vectors()[k];
            double[] expected = MathArrays.scale(1 - unexplained.values()[k], Matrices.times(white, direction));
            return Math.max(
                    0,
                    Math.min(
                            MOST_BEND,
                            growth(
                                    radii,
                                    MathArrays.ebeSubtract(Matrices.times(summary.leftOut(), direction), expected))));
        });
    }

    /** The slope of the errors' size, as a share of their mean size. It is 0 unless it is over two of its own errors. */
    private static double growth(double[] radii, double[] errors) {
        double[] sizes = Arrays.stream(errors).map(Math::abs).toArray();
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, radii.length).forEach(i -> line.addData(radii[i], sizes[i]));
        double real = 1 - Math.pow(ERRORS * line.getSlopeStdErr() / line.getSlope(), 2);
        return real > 0 ? real * line.getSlope() / StatUtils.mean(sizes) : 0;
    }

    /** The share of the errors that comes from the cloud's width and not from noise, since they grow towards its edge. */
    public double bend() {
        return StatUtils.mean(bends);
    }

    /** Whether these simulations vary, and are more than the directions in which they do. */
    public static boolean isPossible(List<Simulated> simulations) {
        int rank = simulations.isEmpty()
                ? 0
                : Whitening.of(Simulated.points(simulations)).rank();
        return rank > 0 && simulations.size() >= rank + 4;
    }

    /** Whether the data lie among the simulations. */
    public boolean surroundsData() {
        return Matrices.rootMeanSquare(summary.observed()) < ERRORS && summary.extrapolation() < 1;
    }

    /** Whether it sees clearly in nine directions of ten, and the data lie among the simulations. */
    public boolean isSharp() {
        // Equal shares seem to differ by up to this factor (Marchenko and Pastur).
        double scatter = Math.pow(
                1
                        + Math.sqrt((double) unexplained.rank()
                                / summary.simulations().size()),
                2);
        return surroundsData()
                && Arrays.stream(unexplained.values())
                                .filter(share -> share * (1 + summary.extrapolation()) > SHARP * scatter)
                                .count()
                        <= unexplained.rank() / 10;
    }

    /**
     * Whether it rests on enough simulations for its own noise to be under about one standard error. Fewer do if it is clear. A learnt
     * likelihood may look clear by chance, so it also needs a run of that many, and to come near to the precision that it promises.
     *
     * @param inAll the simulations of the whole run
     */
    public boolean isWellFounded(int inAll) {
        // A long search leaves a small cloud, but one that is in the right place.
        int count = Math.max(summary.simulations().size(), inAll / 4);
        int forDirections = FOUNDATION_PER_DIRECTION * unexplained.rank();
        boolean enough = count >= FOUNDATION + forDirections
                || (isClear() && summary.simulations().size() >= 10 + forDirections);
        return enough
                && (promised().isEmpty()
                        || (inAll >= FOUNDATION + forDirections && StatUtils.max(shortfalls()) < MOST_SHORTFALL));
    }

    /** For each coordinate, its measured error over the promised one; at least 1. */
    private double[] shortfalls() {
        SimpleMatrix measured = covariance();
        SimpleMatrix promised = promised().orElse(measured);
        return IntStream.range(0, measured.getNumRows())
                .mapToDouble(j -> promised.get(j, j) < measured.get(j, j)
                        ? Math.sqrt(measured.get(j, j) / promised.get(j, j))
                        : 1)
                .toArray();
    }

    /** Whether the features explain a fair share of the cloud, in every direction. */
    public boolean isClear() {
        return StatUtils.max(unexplained.values()) < CLEAR;
    }

    /** The estimate from the observed data. Along directions on which they say nothing, it stays at {@code from}. */
    public double[] estimate(double[] from) {
        return estimate(summary.observed(), from);
    }

    /** The estimate, with its steps lengthened only a little: a few simulations cannot tell a dim direction from a bent one. */
    public double[] cautiousEstimate() {
        double[] along = Matrices.times(unexplained.vectors(), summary.observed());
        Arrays.setAll(along, k -> along[k] / (1 - Math.min(unexplained.values()[k], CAUTIOUS)));
        return whitening.restore(Matrices.combine(unexplained.vectors(), along, whitening.rank()));
    }

    /** About the {@link #cautiousEstimate}, with the fit's covariance; but no wider than the cloud, and not far narrower. */
    public Gaussian contracted() {
        return new Gaussian(cautiousEstimate(), resized(whitening, covariance(), 1));
    }

    /** The covariance of a region's next round: the wanted one, as far as one round may shrink the region, or grow it by a factor. */
    public SimpleMatrix resized(Whitening region, SimpleMatrix wanted, double mostGrowth) {
        double[][] measured = region.whiten(covariance()).toArray2();
        return region.restore(region.whiten(wanted), (axis, sd) -> {
            double error = Math.sqrt(Math.abs(Matrices.dot(axis, Matrices.times(measured, axis))));
            return Math.max(Math.min(FASTEST_CONTRACTION, AMPLE * error), Math.min(mostGrowth, sd));
        });
    }

    /** See {@link Summary#promised}. */
    public Optional<SimpleMatrix> promised() {
        return summary.promised();
    }

    /** The estimate that a later simulation would give, were it the data. */
    public double[] estimate(Simulated later, double[] from) {
        return estimate(summary.map().apply(later), from);
    }

    /** The estimate that each simulation of the fit would give, from the others. */
    public double[][] estimates() {
        double[][] points = points();
        Arrays.setAll(points, i -> estimate(summary.leftOut()[i], points[i]));
        return points;
    }

    public double[][] points() {
        return Simulated.points(summary.simulations());
    }

    private double[] estimate(double[] predicted, double[] from) {
        double[] along = Matrices.times(unexplained.vectors(), predicted);
        double[] before = Matrices.times(unexplained.vectors(), whitening.whiten(from));
        for (int k = 0; k < along.length; k++) {
            double share = unexplained.values()[k];
            along[k] = share < BLIND ? along[k] / (1 - Math.min(share, DIM)) : before[k];
        }
        return whitening.restore(Matrices.combine(unexplained.vectors(), along, whitening.rank()));
    }

    /**
     * A step of one standard error towards the estimate of other features, if that is further than a sound model would put it. No
     * longer, since the other features are the worse ones, and may be extrapolating.
     */
    public Optional<double[]> disagreement() {
        double[] own = estimate(whitening.mean());
        return summary.disagreement()
                .map(other -> estimate(other, whitening.mean()))
                .flatMap(other -> {
                    double errors = MathArrays.safeNorm(new Whitening(own, covariance()).whiten(other));
                    return errors > ERRORS
                            ? Optional.of(MathArrays.scale(1 / errors, MathArrays.ebeSubtract(other, own)))
                            : Optional.empty();
                });
    }

    public SimpleMatrix covariance() {
        return covariance(k -> 1);
    }

    /**
     * The covariance that intervals rest on. The errors about a learnt likelihood are measured with one network at a time and out to the
     * cloud's edge, whereas the data get all the networks and lie at its centre. So each error moves towards the promised one.
     */
    public SimpleMatrix covarianceOfEstimate() {
        SimpleMatrix factors = SimpleMatrix.diag(Arrays.stream(shortfalls())
                .map(ratio -> Math.pow(ratio, -TRUST))
                .toArray());
        return factors.mult(covariance()).mult(factors);
    }

    /** The covariance that a narrower cloud may be hoped to give. A cloud sized by its own bend would run away. */
    public SimpleMatrix covarianceAtCentre() {
        return covariance(k -> 1 - bends[k]);
    }

    /** The covariance, with the directions on which the features say next to nothing shrunk by a factor. */
    public SimpleMatrix covarianceShrinkingBlind(double factor) {
        return covariance(k -> isBlind(k) ? factor : 1 - bends[k]);
    }

    /** The coordinates whose uncertainty lies mostly in directions on which the features say next to nothing. */
    public BitSet blind() {
        SimpleMatrix all = covariance();
        SimpleMatrix blind = covariance(k -> isBlind(k) ? 1 : 0);
        return IntStream.range(0, all.getNumRows())
                .filter(j -> blind.get(j, j) > all.get(j, j) / 2)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private boolean isBlind(int k) {
        return unexplained.values()[k] >= BLIND;
    }

    /** With the standard error along each direction times a factor. */
    private SimpleMatrix covariance(IntToDoubleFunction factor) {
        double[][] directions = new double[unexplained.rank()][];
        for (int k = 0; k < directions.length; k++) {
            double share = Math.min(BLIND, unexplained.values()[k]);
            directions[k] = MathArrays.scale(
                    factor.applyAsDouble(k) * Math.sqrt(share / (1 - share)),
                    whitening.restoreStep(unexplained.vectors()[k]));
        }
        return new SimpleMatrix(Matrices.gram(Matrices.transpose(directions)));
    }
}
