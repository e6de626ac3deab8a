package org.krabc.noise.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.simple.SimpleMatrix;
import org.krabc.Interval;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Svd;
import org.krabc.noise.Noise.Part;
import org.krabc.noise.internal.Term.Kind;
import org.krabc.noise.internal.Term.Range;

/** Some terms, with their numbers fitted about a curve. It turns any curve into residuals whose squares add up to the deviance. */
public final class NoiseLaw {
    /** What a term must gain, in twice the log likelihood, and what each of its numbers must. */
    private static final double TOLL = 5;

    private static final double TOLL_OF_NUMBER = 2;
    private static final int MOST_ITERATIONS = 60;

    final SortedSet<Term> terms;
    final Curve curve;
    private final Readings readings;
    private final List<Range> ranges;
    private final int[] all;
    private final double[] sizes;
    private double[] level;
    private double[] numbers;
    private RestrictedLikelihood fit;

    NoiseLaw(Curve curve, SortedSet<Term> terms) {
        this.curve = curve;
        this.terms = terms;
        readings = curve.readings();
        all = readings.byUnit(IntStream.range(0, readings.count()));
        ranges = terms.stream().flatMap(term -> term.kind().ranges.stream()).toList();
        sizes = Columns.constant(1, Arrays.stream(readings.labels()).max().orElse(0) + 1);
        level = curve.values();
        numbers = ranges.stream().mapToDouble(Range::start).toArray();
        fit = at(numbers);
        // The variances follow the curve, and the curve follows them.
        boolean followsCurve = terms.stream().anyMatch(term -> term.kind().setsVariances());
        for (int pass = followsCurve ? 3 : 1; pass > 0; pass--) {
            if (terms.contains(Kind.SIZES.term())) {
                resize();
            }
            numbers = best(numbers);
            fit = at(numbers);
            level = pass > 1 ? fit.fitted : level;
        }
    }

    /** What the residuals do under it, in the parts' order; none if they are plain. */
    public List<Part> parts() {
        return terms.stream()
                .map(term -> term.kind().part)
                .filter(part -> part != Part.PLAIN)
                .distinct()
                .sorted()
                .toList();
    }

    /** The lower, the better it explains the data for its number of terms. */
    double cost() {
        // Independent noise beside a correlated one is the rule, and leaving it out makes the memory look short.
        int claims = terms.size() - (terms.contains(Kind.NUGGET.term()) ? 1 : 0);
        double cost = fit.score + TOLL * claims + TOLL_OF_NUMBER * (count() - 1);
        return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    /** How many numbers it has, the common size included. */
    public int count() {
        return ranges.size()
                + (fit.isOfCounts() ? 0 : terms.contains(Kind.SIZES.term()) ? Readings.distinct(readings.labels()) : 1);
    }

    /** The residuals that a curve leaves. A censored cell has its distance from its limit, in deviations. */
    public double[] residuals(double[] values) {
        double[] left = new double[values.length];
        if (fit.isOfCounts()) {
            double[] counts = fit.covariance.differenced(readings.values());
            double[] means = fit.covariance.differenced(values);
            Arrays.setAll(
                    left,
                    c -> readings.sides()[c] != 0
                            ? (counts[c] - means[c]) / fit.covariance.deviation(c)
                            : Math.signum(counts[c] - means[c])
                                    * Math.sqrt(Math.max(
                                            0, fit.ofCount(counts[c], means[c]) - fit.ofCount(counts[c], counts[c]))));
            return left;
        }
        double[] white = whitened(values).vectors()[0];
        for (int i = 0; i < all.length; i++) {
            left[all[i]] = Math.signum(white[i]) * Math.sqrt(fit.ofSquare(white[i] * white[i] / fit.variance));
        }
        return left;
    }

    /** That of the cells that are not censored, at the likeliest common size. */
    public double logLikelihood(double[] values) {
        Covariance.Whitened white = whitened(values);
        int[] places = IntStream.range(0, all.length)
                .filter(i -> readings.sides()[all[i]] == 0)
                .toArray();
        double[] rest = Columns.select(white.vectors()[0], places);
        double square = fit.tails > 0
                ? fit.variance * curve.freedom() / curve.used().length
                : Matrices.dot(rest, rest) / rest.length;
        return -fit.deviance(
                        values,
                        Arrays.stream(places).map(i -> all[i]).toArray(),
                        rest,
                        Columns.select(white.logVariances(), places),
                        square)
                / 2;
    }

    /** Of each cell about the curve, such that 1.96 of them hold 95% of its values. */
    public double[] deviations() {
        double tails = fit.tails > 0
                ? TDistribution.of(fit.tails).inverseSurvivalProbability(0.025) / Interval.NORMAL_REACH
                : 1;
        double[] variances = new double[all.length];
        for (int c = 0; c < variances.length; c++) {
            boolean adds = fit.covariance.has(Kind.INCREASES) && readings.follows(c);
            variances[c] = Math.pow(tails * fit.covariance.deviation(c), 2) + (adds ? variances[c - 1] : 0);
        }
        for (double[] effect : fit.covariance.effects().values()) {
            Arrays.setAll(variances, c -> variances[c] + effect[c] * effect[c]);
        }
        return Arrays.stream(variances)
                .map(each -> Math.sqrt(fit.variance * each))
                .toArray();
    }

    /** For each coordinate, how many standard errors a 95% interval reaches: Satterthwaite's allowance for the law's own uncertainty. */
    public double[] reaches() {
        double[] doubts =
                Columns.constant(fit.isOfCounts() ? 1e-6 : 2.0 / Math.max(1, curve.freedom()), curve.slopes().length);
        int size = numbers.length;
        if (size > 0) {
            double h = 0.1;
            SimpleMatrix curvature = new SimpleMatrix(size, size);
            double[][] slopes = new double[size][];
            for (int a = 0; a < size; a++) {
                slopes[a] = MathArrays.scale(
                        1 / (2 * h),
                        MathArrays.ebeSubtract(logVariances(moved(a, h, a, 0)), logVariances(moved(a, -h, a, 0))));
                for (int b = 0; b < size; b++) {
                    curvature.set(
                            a,
                            b,
                            (moved(a, h, b, h).score
                                            - moved(a, h, b, -h).score
                                            - moved(a, -h, b, h).score
                                            + moved(a, -h, b, -h).score)
                                    / (8 * h * h));
                }
            }
            Svd axes = Svd.ofColumns(curvature.toArray2());
            for (int k = 0; k < size; k++) {
                double[] along = Matrices.combine(slopes, axes.right()[k], doubts.length);
                double sharpness = Math.max(0.25, axes.values()[k]);
                Arrays.setAll(doubts, j -> doubts[j] + along[j] * along[j] / sharpness);
            }
        }
        return Arrays.stream(doubts)
                .map(doubt -> TDistribution.of(doubt < 2 / 3.0 ? 2 / doubt : 3).inverseSurvivalProbability(0.025))
                .toArray();
    }

    /** Its numbers in the data's units, as {@link NoiseSampler} takes them. */
    public Map<String, Double> numbers() {
        Covariance own = fit.covariance;
        double size = Math.sqrt(fit.variance);
        Map<String, Double> named = new LinkedHashMap<>();
        if (own.has(Kind.POWER)) {
            named.put(NoiseSampler.SD, size * Math.exp(own.number(Kind.POWER, 0)));
            named.put(NoiseSampler.SHARE, size / Math.pow(own.largest(), own.number(Kind.POWER, 1)));
            named.put(NoiseSampler.POWER, own.number(Kind.POWER, 1));
        } else if (own.has(Kind.PROPORTIONAL)) {
            named.put(NoiseSampler.SHARE, size / own.largest());
        } else if (own.has(Kind.NEGATIVE_BINOMIAL)) {
            named.put(NoiseSampler.DISPERSION, Math.exp(-own.number(Kind.NEGATIVE_BINOMIAL, 0)));
        } else if (!own.has(Kind.POISSON) && !own.has(Kind.SIZES)) {
            named.put(NoiseSampler.SD, own.has(Kind.INCREASES) ? size / Math.sqrt(readings.step()) : size);
        }
        if (own.has(Kind.MEMORY)) {
            named.put(NoiseSampler.MEMORY, Math.exp(own.number(Kind.MEMORY, 0)) * readings.step());
            named.put(NoiseSampler.INDEPENDENT, own.nugget());
        }
        // A group's own parameter is passed on as the offset or the factor that it is more like.
        double[] shape = own.differenced(level);
        own.effects().forEach((term, effect) -> {
            double[] sizesOfEffect = Arrays.stream(effect).map(Math::abs).toArray();
            double[] sizesOfCurve = Arrays.stream(shape).map(Math::abs).toArray();
            boolean factor = Matrices.dot(sizesOfEffect, sizesOfCurve) / Matrices.rootMeanSquare(shape)
                    > Arrays.stream(sizesOfEffect).sum();
            named.merge(
                    factor ? NoiseSampler.GROUP_SHARE : NoiseSampler.GROUP_SD,
                    size * Matrices.rootMeanSquare(effect) / (factor ? Matrices.rootMeanSquare(shape) : 1),
                    Math::hypot);
        });
        if (fit.tails > 0) {
            named.put(NoiseSampler.FREEDOM, fit.tails);
        }
        return named;
    }

    private Covariance.Whitened whitened(double[] values) {
        return fit.covariance.whiten(new double[][] {MathArrays.ebeSubtract(readings.values(), values)}, all);
    }

    private double[] logVariances(RestrictedLikelihood under) {
        Svd svd = Svd.ofColumns(under.covariance
                .whiten(
                        curve.slopes(),
                        readings.byUnit(IntStream.range(0, all.length).filter(c -> readings.sides()[c] == 0)))
                .vectors());
        return IntStream.range(0, curve.slopes().length)
                .mapToDouble(j -> Math.log(IntStream.range(0, svd.values().length)
                        .mapToDouble(k -> Math.pow(svd.right()[k][j], 2)
                                / (Math.pow(svd.values()[k], 2) * under.information() + 0.01))
                        .sum()))
                .toArray();
    }

    private RestrictedLikelihood moved(int a, double along, int b, double across) {
        double[] other = numbers.clone();
        other[a] += along;
        other[b] += across;
        return at(other);
    }

    private RestrictedLikelihood at(double[] values) {
        Map<Term, double[]> byTerm = new TreeMap<>();
        int from = 0;
        for (Term term : terms) {
            byTerm.put(
                    term,
                    Arrays.copyOfRange(values, from, from + term.kind().ranges.size()));
            from += term.kind().ranges.size();
        }
        return new RestrictedLikelihood(curve, new Covariance(readings, byTerm, level, curve.slopes(), sizes));
    }

    /** Gives each label the size of its own innovations. */
    private void resize() {
        double[] squares = new double[sizes.length];
        double[] counts = new double[sizes.length];
        for (int i = 0; i < curve.used().length; i++) {
            int label = readings.labels()[curve.used()[i]];
            squares[label] += fit.innovations[i] * fit.innovations[i] / fit.variance;
            counts[label]++;
        }
        // The small additions keep a label with no cells, or none with any error, at a size above 0.
        Arrays.setAll(sizes, label -> sizes[label] * Math.sqrt((squares[label] + 1e-3) / (counts[label] + 1e-3)));
    }

    private double[] best(double[] start) {
        if (start.length == 0) {
            return start;
        }
        return within(new SimplexOptimizer(new SimpleValueChecker(0, 0.01, MOST_ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(point -> {
                            double score = at(within(point)).score + MathArrays.distance(point, within(point));
                            return Double.isNaN(score) ? Double.MAX_VALUE : score;
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(ranges.stream()
                                .mapToDouble(range -> (range.most() - range.least()) / 10)
                                .toArray()))
                .getPoint());
    }

    private double[] within(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i ->
                        Math.max(ranges.get(i).least(), Math.min(ranges.get(i).most(), point[i])))
                .toArray();
    }
}
