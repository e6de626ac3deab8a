package org.krabc.space;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A named number, or a named list of numbers. The prior says where the search starts; the limits say where it may go.
 * They are the prior's support until {@link #withLimits} narrows or widens them.
 */
public final class Parameter {
    private static final int MOST_REDRAWS = 100_000;

    private final String name;
    private final Prior prior;
    private final double min;
    private final double max;
    private final boolean integer;
    private final boolean periodic;
    /** 0 for a single number, which a simulator tells from a list of one. */
    private final int listSize;

    private final List<String> choices;

    private Parameter(
            String name, Prior prior, double min, double max, boolean integer, boolean periodic, int listSize) {
        this(name, prior, min, max, integer, periodic, listSize, List.of());
    }

    private Parameter(
            String name,
            Prior prior,
            double min,
            double max,
            boolean integer,
            boolean periodic,
            int listSize,
            List<String> choices) {
        this.choices = choices;
        this.name = name;
        this.prior = prior;
        this.min = integer ? Math.ceil(min) : min;
        this.max = integer ? Math.floor(max) : max;
        this.integer = integer;
        this.periodic = periodic;
        this.listSize = listSize;
        if (periodic && (integer || !Double.isFinite(max - min) || ((Prior.Scalar) prior).logarithmic())) {
            throw new IllegalArgumentException(
                    "'" + name
                            + "' is periodic, so it needs two finite ends, as a uniform prior has, and cannot be a whole number");
        }
        if (!(this.min < this.max)) {
            throw new IllegalArgumentException(
                    "the limits of '" + name + "', " + min + " to " + max + ", leave nothing to estimate; widen them");
        }
        if (prior instanceof Prior.Scalar scalar && !(scalar.distribution().probability(this.min, this.max) > 1e-12)) {
            throw outsideLimits(min, max);
        }
    }

    /** A parameter whose limits are the prior's support. */
    public static Parameter of(String name, Prior prior) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a parameter needs a name");
        }
        if (prior instanceof Prior.Scalar scalar) {
            ContinuousDistribution law = scalar.distribution();
            double low = law.getSupportLowerBound();
            double min = scalar.logarithmic() ? Math.max(low, Double.MIN_NORMAL) : low;
            return new Parameter(name, prior, min, law.getSupportUpperBound(), false, false, 0);
        }
        return prior instanceof MultivariateNormal normal
                ? new Parameter(
                        name, prior, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, false, normal.size())
                : new Parameter(name, prior, 0, 1, false, false, ((Prior.Dirichlet) prior).concentrations().length);
    }

    /** One of some words, each as likely, such as the names of rival models. As a number it is the word's place, from 0. */
    public static Parameter choice(String name, List<String> words) {
        if (words.size() < 2
                || Set.copyOf(words).size() < words.size()
                || words.stream().anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("the choices of '" + name + "' must be at least two different words");
        }
        Parameter place = of(name, Prior.uniform(0, words.size() - 1));
        return new Parameter(name, place.prior, place.min, place.max, true, false, 0, List.copyOf(words));
    }

    /** This parameter with other limits for each of its numbers, both included. Either may be infinite. */
    public Parameter withLimits(double newMin, double newMax) {
        if (isSimplex() || !choices.isEmpty()) {
            throw cannotHave("limits");
        }
        Parameter limited = new Parameter(name, prior, newMin, newMax, integer, periodic, listSize);
        if (prior instanceof MultivariateNormal) {
            // Limits that draws seldom meet must show now, and not in the middle of a run.
            UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(0L);
            IntStream.range(0, 100).forEach(i -> limited.draw(random));
        }
        return limited;
    }

    /** This parameter, taking whole numbers only. Under a uniform prior they are equally likely, the ends included. */
    public Parameter integer() {
        requireNumber("whole numbers");
        return new Parameter(name, prior, min, max, true, periodic, listSize);
    }

    /** This parameter, with its two limits as one place, as those of a phase are. Its interval may then pass a limit. */
    public Parameter periodic() {
        requireNumber("a period");
        return new Parameter(name, prior, min, max, integer, true, listSize);
    }

    /** A list of this many independent numbers, each with this prior and these limits. */
    public Parameter withSize(int size) {
        requireNumber("a size");
        if (size < 1) {
            throw new IllegalArgumentException("the size of '" + name + "' must be at least 1, but it is " + size);
        }
        return new Parameter(name, prior, min, max, integer, periodic, size);
    }

    public String name() {
        return name;
    }

    public Prior prior() {
        return prior;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    public boolean isInteger() {
        return integer;
    }

    public boolean isPeriodic() {
        return periodic;
    }

    /** The words of a {@link #choice}; none for a number. */
    public List<String> choices() {
        return choices;
    }

    /** Whether this is a list of weights that add up to 1. */
    public boolean isSimplex() {
        return prior instanceof Prior.Dirichlet;
    }

    /** Whether this is a list, even if of one number. */
    public boolean isList() {
        return listSize > 0;
    }

    /** How many numbers it holds. */
    public int size() {
        return Math.max(1, listSize);
    }

    /** One label per number: the name, or {@code name[1]}, {@code name[2]} and so on for a list. */
    public List<String> labels() {
        return IntStream.range(0, size()).mapToObj(this::label).toList();
    }

    /**
     * Each of its numbers as a parameter of its own, named by its label and with its marginal prior. A weight has no
     * meaning alone, so each stands as the whole list.
     */
    public List<Parameter> elements() {
        return IntStream.range(0, size()).mapToObj(this::element).toList();
    }

    /** A quantile of the prior cut to the limits, not rounded. A list with a joint prior has none. */
    public double quantile(double probability) {
        ContinuousDistribution law = scalarPrior("quantiles").distribution();
        double below = law.cumulativeProbability(min);
        double level = below + probability * (law.cumulativeProbability(max) - below);
        return Math.max(
                min, Math.min(max, law.inverseCumulativeProbability(Math.max(1e-16, Math.min(1 - 1e-16, level)))));
    }

    double[] draw(UniformRandomProvider random) {
        if (prior instanceof Prior.Dirichlet dirichlet) {
            return dirichlet.draw(random);
        }
        if (prior instanceof MultivariateNormal normal) {
            return Stream.generate(() -> normal.draw(random))
                    .limit(MOST_REDRAWS)
                    .filter(values -> Arrays.stream(values).allMatch(value -> value >= min && value <= max))
                    .findFirst()
                    .orElseThrow(() -> outsideLimits(min, max));
        }
        double[] values = new double[size()];
        DoubleUnaryOperator quantile = integer ? wholeNumbers()::quantile : this::quantile;
        Arrays.setAll(values, i -> nearest(quantile.applyAsDouble(random.nextDouble())));
        return values;
    }

    double[] centre() {
        return prior instanceof Prior.Dirichlet dirichlet
                ? dirichlet.mean()
                : elements().stream()
                        .mapToDouble(element -> nearest(element.quantile(0.5)))
                        .toArray();
    }

    /** Up to a constant, for values within the limits. */
    double logDensity(double[] values) {
        if (prior instanceof Prior.Scalar scalar) {
            return Arrays.stream(values)
                    .map(integer ? wholeNumbers()::logMass : scalar::logDensity)
                    .sum();
        }
        return prior instanceof MultivariateNormal normal
                ? normal.logDensity(values)
                : ((Prior.Dirichlet) prior).logDensity(values);
    }

    /** Of a periodic parameter, the image of a value that lies within half a period of another. */
    double imageNear(double value, double other) {
        return value - (max - min) * Math.rint((value - other) / (max - min));
    }

    /** The nearest finite value that is allowed. */
    double nearest(double value) {
        double inside = Math.max(Math.max(min, -Double.MAX_VALUE), Math.min(Math.min(max, Double.MAX_VALUE), value));
        return integer ? Math.rint(inside) + 0.0 : inside;
    }

    private WholeNumbers wholeNumbers() {
        return WholeNumbers.within(scalarPrior("whole numbers").distribution(), min, max);
    }

    private String label(int i) {
        return isList() ? name + "[" + (i + 1) + "]" : name;
    }

    private Parameter element(int i) {
        Prior marginal = prior instanceof MultivariateNormal normal ? normal.marginal(i) : prior;
        return isSimplex() || !isList() ? this : new Parameter(label(i), marginal, min, max, integer, periodic, 0);
    }

    private void requireNumber(String wanted) {
        if (!choices.isEmpty() || !(prior instanceof Prior.Scalar)) {
            throw cannotHave(wanted);
        }
    }

    private Prior.Scalar scalarPrior(String wanted) {
        if (prior instanceof Prior.Scalar scalar) {
            return scalar;
        }
        throw cannotHave(wanted);
    }

    private IllegalArgumentException cannotHave(String what) {
        return new IllegalArgumentException("'" + name + "' is a "
                + (isSimplex() ? "list of weights" : choices.isEmpty() ? "list of jointly normal numbers" : "choice")
                + ", so it cannot have " + what);
    }

    private IllegalArgumentException outsideLimits(double low, double high) {
        return new IllegalArgumentException("the prior of '" + name + "' lies outside its limits, " + low + " to "
                + high + "; move the prior or widen the limits");
    }
}
