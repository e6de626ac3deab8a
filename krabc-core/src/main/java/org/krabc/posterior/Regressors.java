package org.krabc.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.math.Whitening;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Coordinates;

/** What a surrogate is a function of: the coordinates, whitened, with each choice as indicators, since words have no order. */
record Regressors(Coordinates coordinates, Whitening whitening) {
    static Regressors of(Coordinates coordinates, List<Simulated> simulations) {
        return new Regressors(
                coordinates,
                Whitening.of(simulations.stream()
                        .map(one -> encoded(coordinates, one.point()))
                        .toArray(double[][]::new)));
    }

    static double[] encoded(Coordinates coordinates, double[] point) {
        DoubleStream.Builder encoded = DoubleStream.builder();
        for (int j = 0; j < point.length; j++) {
            int words = coordinates.parameter(j).choices().size();
            if (words == 0) {
                encoded.accept(point[j]);
            } else {
                double place = coordinates.value(j, point[j]);
                IntStream.range(1, words).forEach(k -> encoded.accept(place == k ? 2 : 0));
            }
        }
        return encoded.build().toArray();
    }

    /** A row for each regressor, and a column for each point. */
    double[][] at(double[][] points) {
        return Matrices.transpose(whitening.whiten(
                Arrays.stream(points).map(point -> encoded(coordinates, point)).toArray(double[][]::new)));
    }
}
