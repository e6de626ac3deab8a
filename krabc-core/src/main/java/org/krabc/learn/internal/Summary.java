package org.krabc.learn.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.math.Whitening;

/**
 * Data boiled down to one number for each direction in which a cloud of simulations varies: the whitened parameters, as
 * the best learnt features predict them.
 *
 * @param simulations those of the cloud that could be used
 * @param leftOut the summary of each of them, from a regression that did not see it
 * @param observed the summary of the observed data
 * @param extrapolation how far the observed data lie outside the simulations: the share by which that raises the variance
 * @param disagreement what other good features make of the data, if that differs more than it does for any simulation
 * @param map gives the summary of any later simulation that still has its output
 * @param promised the covariance of an estimate by the curvature of a learnt likelihood, if one was learnt
 */
public record Summary(
        List<Simulated> simulations,
        Whitening whitening,
        double[][] leftOut,
        double[] observed,
        double extrapolation,
        Optional<double[]> disagreement,
        Function<Simulated, double[]> map,
        Optional<SimpleMatrix> promised) {}
