package org.krabc.models.pedestrian;

import java.util.List;

/** The way to one stop or goal, as look-up tables by lane. */
final class RouteLeg {
    private final Lane[] next;
    private final boolean[] targets;
    private final double[] metresBeyond;

    RouteLeg(Guide guide, Lanes lanes) {
        List<Lane> all = lanes.all();
        next = new Lane[all.size()];
        targets = new boolean[all.size()];
        metresBeyond = new double[all.size()];
        for (Lane lane : all) {
            targets[lane.index()] = guide.isTarget(lane.firstLink());
            metresBeyond[lane.index()] = guide.distance(lane.end());
            if (Double.isFinite(metresBeyond[lane.index()])) {
                next[lane.index()] = lanes.find(lane.end(), guide.next(lane.end()));
            }
        }
    }

    /** The lane that follows one on this leg's way. */
    Lane after(Lane lane) {
        return next[lane.index()];
    }

    boolean endsOn(Lane lane) {
        return targets[lane.index()];
    }

    /** Whether someone who stands {@code metres} along a lane does better to turn round. */
    boolean isBehind(Lane lane, double metres) {
        return metres + metresBeyond[lane.opposite()] < lane.length() - metres + metresBeyond[lane.index()];
    }
}
