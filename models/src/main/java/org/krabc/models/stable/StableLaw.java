package org.krabc.models.stable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.simulation.DifferentiableSimulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * Independent rows with the characteristic function exp(-(u'Qu)^(alpha/2)). Q has {@code diagonal} on its diagonal and
 * {@code off_diagonal} elsewhere. In one dimension the parameters are {@code alpha} and {@code scale}, with Q = scale².
 */
public record StableLaw(int dimension, int rows) implements DifferentiableSimulator, Serializable {
    /** Much below this, draws overflow. */
    private static final double LEAST_ALPHA = 0.1;

    /** Checks the shape. */
    public StableLaw {
        if (dimension < 1 || rows < 1) {
            throw new IllegalArgumentException(
                    "the stable law needs a row and a column, but got " + rows + " rows of " + dimension);
        }
    }

    /** The paper's priors for two or more dimensions, cut to the positive definite Q. */
    public static ParameterSpace space() {
        return ParameterSpace.of(
                        Parameter.of("alpha", Prior.uniform(0, 2)).withLimits(LEAST_ALPHA, 2),
                        Parameter.of("diagonal", Prior.uniform(0, 5)),
                        Parameter.of("off_diagonal", Prior.uniform(0, 5)))
                .where(theta -> theta.get("off_diagonal") < theta.get("diagonal"));
    }

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return Data.ofColumns(Data.Kind.SAMPLE, draw(theta, random).columns());
    }

    @Override
    public Data simulateWithDerivatives(Theta theta, UniformRandomProvider random) {
        Draw draw = draw(theta, random);
        List<double[]> columns = new ArrayList<>(List.of(draw.columns()));
        for (String name : theta.names()) {
            columns.addAll(derivatives(name, theta, draw));
        }
        return Data.ofColumns(Data.Kind.SAMPLE, columns.toArray(double[][]::new));
    }

    /** Q has one eigenvalue along (1, ..., 1) and another across it. */
    private record Spectrum(double along, double across) {}

    /** A data set, the mean of each of its rows, and the factors that made its normal draws stable. */
    private record Draw(double[][] columns, double[] rowMeans, StableFactors factors) {}

    private Spectrum spectrum(Theta theta) {
        if (dimension == 1) {
            double scale = theta.get("scale");
            if (!(scale > 0)) {
                throw new IllegalArgumentException("the scale must be above 0, but it is " + scale);
            }
            return new Spectrum(scale * scale, scale * scale);
        }
        double diagonal = theta.get("diagonal");
        double off = theta.get("off_diagonal");
        Spectrum spectrum = new Spectrum(diagonal + (dimension - 1) * off, diagonal - off);
        if (!(spectrum.along() > 0 && spectrum.across() > 0)) {
            throw new IllegalArgumentException(
                    "Q is not positive definite; keep off_diagonal from 0 to below diagonal");
        }
        return spectrum;
    }

    private Draw draw(Theta theta, UniformRandomProvider random) {
        Spectrum spectrum = spectrum(theta);
        StableFactors factors = new StableFactors(theta.get("alpha"), rows, random);
        double[][] columns = BoxMuller.columns(dimension, factors.values(), random);
        double[] means = new double[rows];
        for (double[] column : columns) {
            for (int i = 0; i < rows; i++) {
                means[i] += column[i];
            }
        }
        double along = Math.sqrt(spectrum.along());
        double across = Math.sqrt(spectrum.across());
        double shared = (along - across) / dimension;
        for (double[] column : columns) {
            for (int i = 0; i < rows; i++) {
                column[i] = across * column[i] + shared * means[i];
            }
        }
        double toMean = along / dimension;
        for (int i = 0; i < rows; i++) {
            means[i] *= toMean;
        }
        return new Draw(columns, means, factors);
    }

    private List<double[]> derivatives(String name, Theta theta, Draw draw) {
        Spectrum spectrum = spectrum(theta);
        double along = 0.5 / spectrum.along();
        double across = 0.5 / spectrum.across();
        return switch (name) {
            case "alpha" -> byAlpha(draw);
            case "scale" -> stretched(draw, 1 / theta.get("scale"), 0);
            case "diagonal" -> stretched(draw, along, across);
            case "off_diagonal" -> stretched(draw, (dimension - 1) * along, -across);
            default -> throw new IllegalArgumentException("the stable law has no parameter '" + name + "'");
        };
    }

    private List<double[]> byAlpha(Draw draw) {
        double[] slopes = draw.factors().logSlopes();
        double[][] result = new double[dimension][rows];
        for (int j = 0; j < dimension; j++) {
            double[] from = draw.columns()[j];
            double[] to = result[j];
            for (int i = 0; i < rows; i++) {
                to[i] = slopes[i] * from[i];
            }
        }
        return List.of(result);
    }

    /** Each row with its parts along and across (1, ..., 1) multiplied by these. */
    private List<double[]> stretched(Draw draw, double along, double across) {
        double[] means = draw.rowMeans();
        double[][] result = new double[dimension][rows];
        for (int j = 0; j < dimension; j++) {
            double[] from = draw.columns()[j];
            double[] to = result[j];
            for (int i = 0; i < rows; i++) {
                to[i] = along * means[i] + across * (from[i] - means[i]);
            }
        }
        return List.of(result);
    }
}
