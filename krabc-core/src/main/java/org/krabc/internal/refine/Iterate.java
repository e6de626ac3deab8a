package org.krabc.internal.refine;

import java.util.BitSet;
import org.ejml.simple.SimpleMatrix;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.locate.LocalFit;

/**
 * A refinement's estimate with its covariance, and the coordinates that it has stopped exploring: idle weights, and what the data
 * leave open.
 *
 * @param doubt for each coordinate, how far off it may have been when it was fixed; 0 if it never was
 * @param open the coordinates that were fixed because the data say next to nothing of them
 */
record Iterate(Geometry geometry, Gaussian gaussian, double[] doubt, BitSet open) {
    /** A region this many steps wide puts a fifth of its points on the neighbouring whole numbers. */
    private static final double NEIGHBOURS = 0.4;

    /** A search's Gaussian, with room for neighbouring whole numbers and none for weights that it left at 0. */
    static Iterate from(Gaussian found, Geometry geometry) {
        double[] mean = found.mean();
        SimpleMatrix covariance = found.covariance().copy();
        for (int j = 0; j < mean.length; j++) {
            covariance.set(j, j, covariance.get(j, j) + Math.pow(NEIGHBOURS * geometry.wholeStep(j, mean[j]), 2));
        }
        Iterate first = new Iterate(geometry, new Gaussian(mean, covariance), new double[mean.length], new BitSet());
        for (int j : geometry.weights().unused(mean).toArray()) {
            first = first.withoutWeight(j);
        }
        return first.movedTo(first.gaussian);
    }

    /** At the nearest valid point to this Gaussian's mean. */
    Iterate movedTo(Gaussian next) {
        return new Iterate(geometry, geometry.inside(next), doubt, open);
    }

    /** After a fit, which led to this Gaussian. */
    Iterate following(LocalFit fit, Gaussian fitted) {
        // A coordinate that a narrower region shows clearly was left open by the region's width, and not by the data.
        BitSet stillOpen = fit.isClear() ? new BitSet() : open;
        double[] doubts = doubt.clone();
        open.stream().filter(j -> !stillOpen.get(j)).forEach(j -> doubts[j] = 0);
        BitSet silent = fit.blind();
        silent.andNot(stillOpen);
        Iterate pulled = new Iterate(geometry, towardsPrior(fitted, silent), doubts, stillOpen);
        Iterate next = geometry.weights()
                .idle(pulled.gaussian, LocalFit.ERRORS)
                .map(pulled::withoutWeight)
                .orElse(pulled);
        return next.movedTo(next.gaussian);
    }

    /** A tenth as long where the fit is blind. If that is a curved ridge, as of a product, only a short region can lie on it. */
    Iterate closedIn(LocalFit fit, BitSet blind, double[] centre) {
        BitSet nowOpen = (BitSet) open.clone();
        nowOpen.or(blind);
        double[] doubts = doubt.clone();
        blind.stream().forEach(j -> doubts[j] = Math.max(doubt[j], LocalFit.ERRORS * gaussian.sd(j)));
        Gaussian narrow = new Gaussian(centre, fit.covarianceShrinkingBlind(0.1));
        for (int j = 0; j < doubt.length; j++) {
            narrow = narrow.narrowedTo(j, gaussian.sd(j));
        }
        return new Iterate(geometry, narrow, doubts, nowOpen);
    }

    /**
     * A whole number may have been settled on by chance, so at first its neighbours get more tries. After that, one that
     * is clear is held fixed: a stray neighbour or two would only look like noise.
     */
    Gaussian decideWholeNumbers(Gaussian spread, boolean early) {
        Gaussian decided = spread;
        for (int j = 0; j < doubt.length; j++) {
            double least = NEIGHBOURS * geometry.wholeStep(j, spread.mean()[j]);
            if (decided.sd(j) < least) {
                decided = early
                        ? decided.withSd(j, least)
                        : decided.given(j, geometry.whole(decided).mean()[j]);
            }
        }
        return decided;
    }

    private Iterate withoutWeight(int j) {
        double[] doubts = doubt.clone();
        doubts[j] = Math.max(0, gaussian.mean()[j]) + LocalFit.ERRORS * gaussian.sd(j);
        return new Iterate(geometry, gaussian.given(j, 0), doubts, open);
    }

    /** Where the data are silent the prior decides, by steps short enough to notice if the data speak up again. */
    private Gaussian towardsPrior(Gaussian fitted, BitSet silent) {
        Gaussian pulled = fitted;
        for (int j : silent.stream().toArray()) {
            if (pulled.sd(j) > Solution.VAGUE
                    && !geometry.coordinates().parameter(j).isSimplex()) {
                double at = pulled.mean()[j];
                pulled = pulled.movedTo(j, at - Math.copySign(Math.min(Math.abs(at), pulled.sd(j) / 2), at));
            }
        }
        return pulled;
    }
}
