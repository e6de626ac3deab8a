package org.krabc.learn.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.data.Data;

/**
 * For a sample of several columns: the axes of the simulated rows, found so that heavy tails do not sway them. The
 * features are the score of a Student law along those axes, and the law of the rows' distances from the centre.
 */
record PrincipalAxes(List<Standardiser> warps, RowNormal ellipse, double[] knots) implements LearntFeatures {
    private static final int MOST_COLUMNS = 24;
    private static final int PASSES = 12;

    /** Few enough that a Cauchy law is still fitted well. */
    private static final double DEGREES = 2;

    private static final double[] KNOT_PERCENTS = {0.5, 5, 20, 40, 60, 80, 92, 98};

    static List<LearntFeatures> learn(TrainingData training) {
        Data observed = training.observed();
        if (observed.kind() != Data.Kind.SAMPLE || observed.columns() < 2 || observed.columns() > MOST_COLUMNS) {
            return List.of();
        }
        List<Standardiser> warps = Standardiser.ofColumns(training, false);
        double[][] pooled = new double[warps.size()][];
        Arrays.setAll(pooled, j -> warps.get(j).apply(training.pooled(j)));
        RowNormal ellipse = new RowNormal(pooled, weights(pooled));
        for (int pass = 0; pass < PASSES; pass++) {
            ellipse = new RowNormal(pooled, weights(ellipse.white(pooled)));
        }
        double[] radii = logRadii(ellipse.white(pooled));
        return List.of(new PrincipalAxes(
                warps,
                ellipse,
                Arrays.stream(KNOT_PERCENTS)
                        .map(percent -> StatUtils.percentile(radii, percent))
                        .toArray()));
    }

    @Override
    public double[] of(Data data) {
        double[][] white = ellipse.white(Standardiser.apply(warps, data));
        DoubleStream.Builder score = DoubleStream.builder();
        RowNormal.writeMoments(white, weights(white), 0, score);
        double[] radii = logRadii(white);
        for (double knot : knots) {
            double beyond = 0;
            for (double radius : radii) {
                beyond += Math.max(radius - knot, 0);
            }
            score.accept(beyond);
        }
        return score.build().toArray();
    }

    private static double[] weights(double[][] white) {
        return Arrays.stream(RowNormal.squaredRadii(white))
                .map(squared -> 1 / (DEGREES + squared))
                .toArray();
    }

    private static double[] logRadii(double[][] white) {
        return Arrays.stream(RowNormal.squaredRadii(white))
                .map(squared -> Math.log(squared + 1e-12))
                .toArray();
    }
}
