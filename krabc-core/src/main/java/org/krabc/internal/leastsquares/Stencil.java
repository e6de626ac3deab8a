package org.krabc.internal.leastsquares;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.internal.geometry.Geometry;
import org.krabc.space.Coordinates;

/** Where slopes are taken. Along principal axes, a narrow valley gets a long step and its walls a short one. */
final class Stencil {
    /** In the prior's deviations, before anything is known of the slopes. */
    private static final double FIRST = 1e-3;

    /** The longest step of a smooth simulator, and of any. */
    private static final double SMOOTH = 1e-2;

    private static final double LONGEST = 0.5;

    /** Times its roughness, by which a step must change the residuals for a slope to be good to a few percent. */
    static final double CLEAR = 12;

    private Stencil() {}

    /** Moves that each change the residuals by about so much, or by more if they are rough. */
    static List<double[]> moves(
            Geometry geometry, double[] point, Optional<Linearisation> known, double change, Roughness rough) {
        double roughness = rough.length();
        Coordinates coordinates = geometry.coordinates();
        List<double[]> moves = new ArrayList<>();
        BitSet alone = new BitSet();
        for (int j = 0; j < point.length; j++) {
            int axis = j;
            double[] own = known.map(model -> sized(model.axes(k -> k == axis).get(0), change, roughness))
                    .orElse(new double[point.length]);
            double length = Math.max(
                    known.isPresent() ? Math.abs(own[j]) : roughness > 0 ? 30 * FIRST : FIRST,
                    geometry.wholeStep(j, point[j]));
            double room = Math.min(point[j] - coordinates.lower(j), coordinates.upper(j) - point[j]);
            if (rough.stairs().get(j)) {
                alone.set(j);
                moves.add(new double[point.length]);
            } else if (known.isEmpty() || coordinates.parameter(j).isInteger() || room < 2 * Math.max(length, SMOOTH)) {
                alone.set(j);
                own[j] = point[j] + length > coordinates.upper(j) ? -length : length;
                moves.add(own);
            }
        }
        known.ifPresent(
                model -> model.axes(j -> !alone.get(j)).forEach(axis -> moves.add(sized(axis, change, roughness))));
        return moves;
    }

    /** An axis along which nothing changed gets the longest step, since it may lie on a stair. */
    private static double[] sized(double[] axis, double change, double roughness) {
        double unit = MathArrays.safeNorm(axis);
        double length = unit > 1e90
                ? LONGEST
                : Math.max(Math.min(SMOOTH, change * unit), Math.min(LONGEST, CLEAR * roughness * unit));
        return MathArrays.scale(Math.max(1e-13, length) / unit, axis);
    }
}
