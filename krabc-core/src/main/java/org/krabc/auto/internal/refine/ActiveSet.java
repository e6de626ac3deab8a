package org.krabc.auto.internal.refine;

import java.util.BitSet;
import org.ejml.simple.SimpleMatrix;
import org.krabc.auto.internal.HalfWidths;
import org.krabc.auto.internal.LocalFit;
import org.krabc.auto.internal.RunState;
import org.krabc.auto.internal.Solution;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.space.Coordinates;

/** The coordinates that a refinement stops exploring: clear whole numbers, idle weights, and what the data leave open. */
final class ActiveSet {
    /** A region this many steps wide puts a fifth of its points on the neighbouring whole numbers. */
    private static final double NEIGHBOURS = 0.4;

    private final Coordinates coordinates;
    private final Geometry geometry;
    private final double[] doubt;
    private final BitSet open = new BitSet();

    ActiveSet(RunState work) {
        coordinates = work.coordinates();
        geometry = work.geometry();
        doubt = new double[coordinates.dimension()];
    }

    /** How far off a coordinate may have been when it was fixed; 0 if it never was. */
    double doubt(int j) {
        return doubt[j];
    }

    /** The coordinates that were fixed because the data say next to nothing of them. */
    BitSet open() {
        return open;
    }

    /** A search's Gaussian, with room for neighbouring whole numbers and none for weights that it left at 0. */
    Gaussian start(Gaussian found) {
        SimpleMatrix covariance = found.covariance().copy();
        for (int j = 0; j < doubt.length; j++) {
            covariance.set(
                    j, j, covariance.get(j, j) + Math.pow(NEIGHBOURS * geometry.wholeStep(j, found.mean()[j]), 2));
        }
        Gaussian first = new Gaussian(found.mean(), covariance);
        for (int j : geometry.weights().unused(found.mean()).toArray()) {
            first = withoutWeight(first, j);
        }
        return first;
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

    /** Sets to 0 the weight that the data need least, if its interval holds 0. */
    Gaussian withoutIdleWeight(Gaussian fitted) {
        return geometry.weights()
                .idle(fitted, HalfWidths.ERRORS)
                .map(j -> withoutWeight(fitted, j))
                .orElse(fitted);
    }

    private Gaussian withoutWeight(Gaussian with, int j) {
        doubt[j] = Math.max(0, with.mean()[j]) + HalfWidths.ERRORS * with.sd(j);
        return with.given(j, 0);
    }

    /** Where the data are silent the prior decides, by steps short enough to notice if the data speak up again. */
    Gaussian towardsPrior(Gaussian fitted, BitSet blind) {
        Gaussian pulled = fitted;
        for (int j : blind.stream().toArray()) {
            if (!open.get(j)
                    && pulled.sd(j) > Solution.VAGUE
                    && !coordinates.parameter(j).isSimplex()) {
                double at = pulled.mean()[j];
                pulled = pulled.movedTo(j, at - Math.copySign(Math.min(Math.abs(at), pulled.sd(j) / 2), at));
            }
        }
        return pulled;
    }

    /** A coordinate that a narrower region shows clearly was not left open by the data, but by the width of the region. */
    void reconsider(LocalFit narrower) {
        if (narrower.isClear()) {
            open.stream().forEach(j -> doubt[j] = 0);
            open.clear();
        }
    }

    /** A Gaussian a tenth as long where the fit is blind. If that is a curved ridge, only a short region can lie on it. */
    Gaussian closeIn(Gaussian gaussian, LocalFit fit, BitSet blind) {
        open.or(blind);
        blind.stream().forEach(j -> doubt[j] = Math.max(doubt[j], HalfWidths.ERRORS * gaussian.sd(j)));
        Gaussian narrow = new Gaussian(gaussian.mean(), fit.covarianceShrinkingBlind(0.1));
        for (int j = 0; j < doubt.length; j++) {
            narrow = narrow.narrowedTo(j, gaussian.sd(j));
        }
        return narrow;
    }
}
