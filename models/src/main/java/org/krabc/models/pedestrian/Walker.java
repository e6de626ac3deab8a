package org.krabc.models.pedestrian;

import org.jspecify.annotations.Nullable;
import org.krabc.models.pedestrian.Routes.Route;

/** One person on their way. */
final class Walker {
    /** From 0, over all groups. */
    final int number;

    final int group;
    final Route route;
    int leg;
    /** The route's current leg. */
    RouteLeg way;

    Lane lane;
    /** Where on the lane they were at the time {@link #since}. */
    double metres;

    double since;
    /** When they would leave the lane, were they alone. */
    double due;

    @Nullable
    Walker nextInSecond;

    Walker(int number, int group, Route route, Lane lane) {
        this.number = number;
        this.group = group;
        this.route = route;
        this.lane = lane;
        way = route.legs()[0];
    }
}
