package org.krabc.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.Pairs;
import org.krabc.learn.internal.surrogate.RowByRow;

/**
 * The numbers that a surrogate is to predict, for the observed data and for some simulations.
 *
 * @param rows one for each simulation
 * @param byRow the shape of the table that the numbers are the cells of, if one model is to serve all its rows
 */
record Representation(List<Simulated> simulations, double[][] rows, double[] observed, Optional<RowByRow> byRow) {
    Representation(List<Simulated> simulations, double[][] rows, double[] observed) {
        this(simulations, rows, observed, Optional.empty());
    }

    Representation byRow(RowByRow layout) {
        return new Representation(simulations, rows, observed, Optional.of(layout));
    }

    /** This representation with only some of its numbers. */
    Representation select(int[] places) {
        return new Representation(simulations, Columns.select(rows, places), Columns.select(observed, places));
    }

    /** This representation without the numbers that all simulations share. */
    Representation varying() {
        return select(IntStream.range(0, observed.length)
                .filter(j -> Arrays.stream(rows).anyMatch(row -> row[j] != rows[0][j]))
                .toArray());
    }

    Pairs pairs(Regressors regressors) {
        return new Pairs(regressors.at(Simulated.points(simulations)), Matrices.transpose(rows));
    }
}
