package org.krabc.models.pedestrian;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.krabc.models.pedestrian.Routes.Route;

/**
 * One simulation. The only event is that someone would reach the end of their lane, were they alone: the lane's queue
 * then says when they do. Events wait in one list per second, as CrowdWalk's clock is no finer.
 */
final class Walk {
    private static final int SECONDS = PedestrianModel.FRAMES * PedestrianModel.FRAME_SECONDS;

    private final Routes routes;
    private final int[] sizes;
    private final Observer observer;
    /** The last list has those who are still on their lane when the day ends. */
    private final @Nullable Walker[] calendar = new Walker[SECONDS + 1];

    private final double[] lastExits;
    /** By lane: nobody gets past those who stay there, once they fill its width. */
    private final double[] blockedUntil;

    private final @Nullable Room[] rooms;
    /** By group and stop, how many have got there. */
    private final int[][] visitors;

    private int second;
    private int lastSecond;

    private Walk(Routes routes, int[] sizes, Observer observer) {
        this.routes = routes;
        this.sizes = sizes;
        this.observer = observer;
        lastExits = new double[routes.lanes().size()];
        Arrays.fill(lastExits, Double.NEGATIVE_INFINITY);
        blockedUntil = new double[lastExits.length];
        rooms = new Room[routes.lanes().size() / 2];
        visitors = routes.groups().stream()
                .map(route -> new int[route.stays().length])
                .toArray(int[][]::new);
    }

    /** Lets each group appear at its start time, and walk until it arrives or the last frame has passed. */
    static void run(Routes routes, int[] sizes, double[] startTimes, UniformRandomProvider random, Observer observer) {
        Walk walk = new Walk(routes, sizes, observer);
        int number = 0;
        for (int group = 0; group < sizes.length; group++) {
            Route route = routes.groups().get(group);
            for (int i = 0; i < sizes[group]; i++) {
                Lane lane = route.starts()[random.nextInt(route.starts().length)];
                walk.setOff(
                        new Walker(number++, group, route, lane),
                        random.nextDouble() * lane.length(),
                        startTimes[group]);
            }
        }
        walk.runCalendar();
        for (Walker walker = walk.calendar[SECONDS]; walker != null; walker = walker.nextInSecond) {
            observer.saw(walker, walker.metres, walker.lane.length(), walker.since, walker.due);
        }
    }

    /** All that most events need stands in this one loop: as calls, they take a tenth longer. */
    private void runCalendar() {
        for (int now = 0; now <= lastSecond && now < SECONDS; now++) {
            for (Walker walker = calendar[now]; walker != null; walker = calendar[now]) {
                second = now;
                calendar[now] = walker.nextInSecond;
                Lane lane = walker.lane;
                // Those who set off in opposite directions never meet.
                boolean oncoming = lastExits[lane.opposite()] > walker.since && !(walker.leg == 0 && walker.metres > 0);
                double exit = Crowding.exitTime(
                        walker.due, lastExits[lane.index()], lane.length() - walker.metres, lane.stretch(oncoming));
                lastExits[lane.index()] = exit;
                if (observer.follows(walker)) {
                    observer.saw(walker, walker.metres, lane.length(), walker.since, exit);
                }
                walker.lane = walker.way.after(lane);
                if (walker.way.endsOn(walker.lane) || blockedUntil[walker.lane.index()] > exit) {
                    halt(walker, exit);
                } else {
                    schedule(walker, 0, exit);
                }
            }
        }
    }

    private void halt(Walker walker, double arrival) {
        if (!walker.way.endsOn(walker.lane)) {
            double entry = blockedUntil[walker.lane.index()];
            observer.saw(walker, 0, 0, arrival, entry);
            schedule(walker, 0, entry);
        } else if (walker.leg < walker.route.stays().length) {
            stay(walker, arrival);
        } else {
            observer.arrived(walker, arrival);
        }
    }

    private void stay(Walker walker, double arrival) {
        Lane lane = walker.lane;
        Room room = roomOn(lane);
        double stay = walker.route.stays()[walker.leg];
        double entry = room.admit(arrival, stay);
        // Those who are there together spread evenly, the first at the far end.
        int rank = visitors[walker.group][walker.leg]++;
        int place = rank % room.spots();
        int together = Math.min(room.spots(), sizes[walker.group] - (rank - place));
        double spot = lane.length() * (together - place) / (together + 1);
        if (place + 1 >= lane.files()) {
            blockedUntil[lane.index()] = Math.max(blockedUntil[lane.index()], entry + stay);
        }
        double settled = entry + Math.min(stay, spot * Crowding.SECONDS_PER_METRE);
        observer.saw(walker, 0, 0, arrival, entry);
        observer.saw(walker, 0, spot, entry, settled);
        observer.saw(walker, spot, spot, settled, entry + stay);
        walker.way = walker.route.legs()[++walker.leg];
        // As in CrowdWalk, they walk on to the end of the stop even if their way then leads back.
        schedule(walker, spot, entry + stay);
    }

    /** Starts a trip from the middle of a lane, in the better direction. */
    private void setOff(Walker walker, double metres, double time) {
        if (walker.way.isBehind(walker.lane, metres)) {
            walker.lane = routes.lanes().get(walker.lane.opposite());
            schedule(walker, walker.lane.length() - metres, time);
        } else {
            schedule(walker, metres, time);
        }
    }

    private void schedule(Walker walker, double metres, double time) {
        walker.metres = metres;
        walker.since = time;
        double due = time + (walker.lane.length() - metres) * Crowding.SECONDS_PER_METRE;
        walker.due = due;
        // Rounding must not put an event into a second that has passed.
        int slot = Math.min(SECONDS, Math.max(second, (int) due));
        walker.nextInSecond = calendar[slot];
        calendar[slot] = walker;
        lastSecond = Math.max(lastSecond, slot);
    }

    private Room roomOn(Lane lane) {
        Room room = rooms[lane.index() / 2];
        if (room == null) {
            room = new Room(Crowding.room(lane));
            rooms[lane.index() / 2] = room;
        }
        return room;
    }
}
