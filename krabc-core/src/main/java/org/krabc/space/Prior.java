package org.krabc.space;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** Where the search for a parameter starts. The factories throw {@link IllegalArgumentException} on bad arguments. */
public sealed interface Prior permits Prior.Scalar, Prior.Dirichlet, MultivariateNormal {

    /** Uniform between {@code low} and {@code high}. */
    static Prior uniform(double low, double high) {
        require(low < high && Double.isFinite(high - low), "uniform(low, high) needs finite low < high", low, high);
        return new Scalar(UniformContinuousDistribution.of(low, high), false);
    }

    /** Uniform in the logarithm, between {@code low} and {@code high}. */
    static Prior logUniform(double low, double high) {
        require(positive(low, high) && low < high, "loguniform(low, high) needs finite 0 < low < high", low, high);
        return new Scalar(LogUniformDistribution.of(low, high), true);
    }

    /** Normal, by its mean and standard deviation. */
    static Prior normal(double mean, double sd) {
        require(Double.isFinite(mean) && positive(sd), "normal(mean, sd) needs a finite mean and sd > 0", mean, sd);
        return new Scalar(NormalDistribution.of(mean, sd), false);
    }

    /** Log-normal, by the mean and standard deviation of the logarithm. */
    static Prior logNormal(double mu, double sigma) {
        require(Math.abs(mu) < 600 && positive(sigma), "lognormal(mu, sigma) needs |mu| < 600, sigma > 0", mu, sigma);
        return new Scalar(LogNormalDistribution.of(mu, sigma), true);
    }

    /** Gamma, with mean {@code shape * scale}. */
    static Prior gamma(double shape, double scale) {
        require(positive(shape, scale), "gamma(shape, scale) needs finite numbers above 0", shape, scale);
        return new Scalar(GammaDistribution.of(shape, scale), true);
    }

    /** Exponential, by its mean. */
    static Prior exponential(double mean) {
        require(positive(mean), "exponential(mean) needs a finite mean above 0", mean);
        return new Scalar(ExponentialDistribution.of(mean), true);
    }

    /** The magnitude of a normal number with mean 0 and this standard deviation. */
    static Prior halfNormal(double sd) {
        require(positive(sd), "halfnormal(sd) needs a finite sd above 0", sd);
        return new Scalar(FoldedNormalDistribution.of(0, sd), true);
    }

    /** Student's law with so many degrees of freedom, shifted and scaled. */
    static Prior student(double freedom, double centre, double scale) {
        require(
                Double.isFinite(centre) && positive(freedom, scale),
                "student(freedom, centre, scale) needs a finite centre, and the others above 0",
                freedom,
                centre,
                scale);
        return new Scalar(new Student(TDistribution.of(freedom), centre, scale, false), false);
    }

    /** Cauchy's law. */
    static Prior cauchy(double centre, double scale) {
        require(
                Double.isFinite(centre) && positive(scale),
                "cauchy(centre, scale) needs a finite centre and scale > 0",
                centre,
                scale);
        return student(1, centre, scale);
    }

    /** The magnitude of a Cauchy number with centre 0 and this scale. */
    static Prior halfCauchy(double scale) {
        require(positive(scale), "halfcauchy(scale) needs a finite scale above 0", scale);
        return new Scalar(new Student(TDistribution.of(1), 0, scale, true), true);
    }

    /** A list of jointly normal numbers. The covariance must be symmetric and positive definite. */
    static Prior multivariateNormal(double[] mean, double[][] covariance) {
        return new MultivariateNormal(mean, covariance);
    }

    /** Beta, between 0 and 1. */
    static Prior beta(double a, double b) {
        require(positive(a, b), "beta(a, b) needs finite numbers above 0", a, b);
        return new Scalar(BetaDistribution.of(a, b), false);
    }

    /** Dirichlet: one weight per concentration, the weights adding up to 1. */
    static Prior dirichlet(double... concentrations) {
        return new Dirichlet(concentrations);
    }

    /** As a problem file writes it, such as {@code lognormal(2, 1)}. */
    default String toText() {
        return PriorText.of(this);
    }

    private static boolean positive(double... values) {
        return Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value));
    }

    private static void require(boolean holds, String rule, double... given) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but got " + Arrays.toString(given));
        }
    }

    /**
     * The prior of a single number.
     *
     * @param logarithmic whether the number is best searched for on a log scale
     */
    record Scalar(ContinuousDistribution distribution, boolean logarithmic) implements Prior {

        /** At a pole on the edge of the support, the density just inside it. */
        double logDensity(double value) {
            double log = distribution.logDensity(value);
            return log < Double.POSITIVE_INFINITY
                    ? log
                    : distribution.logDensity(Math.max(Double.MIN_NORMAL, Math.nextDown(value)));
        }
    }

    /** The prior of weights that add up to 1. */
    record Dirichlet(double[] concentrations) implements Prior {

        /** Checks and copies the concentrations. */
        public Dirichlet {
            require(
                    concentrations.length >= 2 && positive(concentrations),
                    "dirichlet(a1, ...) needs at least two finite numbers above 0",
                    concentrations);
            concentrations = concentrations.clone();
        }

        @Override
        public double[] concentrations() {
            return concentrations.clone();
        }

        double[] mean() {
            return normalised(concentrations);
        }

        double logDensity(double[] weights) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += (concentrations[i] - 1) * Math.log(Math.max(Double.MIN_NORMAL, weights[i]));
            }
            return sum;
        }

        double[] draw(UniformRandomProvider random) {
            // Gamma(a) = Gamma(a + 1) U^(1/a), taken in logs: for a = 0.01 the draws themselves underflow.
            double[] logs = new double[concentrations.length];
            for (int i = 0; i < logs.length; i++) {
                double a = concentrations[i];
                double gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, a + 1, 1)
                        .sample();
                logs[i] = Math.log(gamma) + Math.log1p(-random.nextDouble()) / a;
            }
            double largest = Arrays.stream(logs).max().orElseThrow();
            return normalised(
                    Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray());
        }

        private static double[] normalised(double[] values) {
            double sum = Arrays.stream(values).sum();
            return Arrays.stream(values).map(value -> value / sum).toArray();
        }
    }
}
