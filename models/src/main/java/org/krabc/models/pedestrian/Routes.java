package org.krabc.models.pedestrian;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.krabc.InputException;

/** All that can be worked out before anybody walks: the lanes, and each group's way through them. */
record Routes(List<Lane> lanes, List<Route> groups) {

    /**
     * One group's way.
     *
     * @param legs one for each stay, and a last one to the goal
     */
    record Route(Lane[] starts, RouteLeg[] legs, double[] stays) {}

    static Routes plan(District district, List<Trip> trips) {
        Streets streets = district.streets();
        Map<Location, Guide> guides = new HashMap<>();
        BitSet walked = new BitSet();
        List<Link> apart = new ArrayList<>();
        for (Trip trip : trips) {
            Location origin = trip.start();
            apart.addAll(origin.links());
            for (Location target : trip.targets()) {
                Guide guide = guides.computeIfAbsent(target, key -> new Guide(streets, key));
                if (!origin.links().stream().allMatch(link -> Double.isFinite(guide.distance(link.from())))) {
                    throw new InputException(district.name() + ": no street leads from " + origin.label() + " to "
                            + target.label() + "; connect them in the map, or choose other places");
                }
                origin = new Location(target.label(), follow(guide, origin.links(), walked));
                apart.addAll(origin.links());
            }
        }
        apart.forEach(link -> walked.set(link.index()));
        Lanes lanes = new Lanes(streets, walked, apart);
        List<Route> groups = trips.stream()
                .map(trip -> new Route(
                        trip.start().links().stream().map(lanes::along).toArray(Lane[]::new),
                        trip.targets().stream()
                                .map(target -> new RouteLeg(Objects.requireNonNull(guides.get(target)), lanes))
                                .toArray(RouteLeg[]::new),
                        trip.stops().stream().mapToDouble(Trip.Stop::seconds).toArray()))
                .toList();
        return new Routes(lanes.all(), groups);
    }

    /** Marks the links walked from either end of any origin, and returns those at which the walks end. */
    private static List<Link> follow(Guide guide, List<Link> origins, BitSet walked) {
        Set<Link> reached = new LinkedHashSet<>();
        for (Link origin : origins) {
            for (Node end : List.of(origin.from(), origin.to())) {
                Node node = end;
                while (!guide.isTarget(guide.next(node))) {
                    walked.set(guide.next(node).index());
                    node = guide.next(node).otherEnd(node);
                }
                reached.add(guide.next(node));
            }
        }
        return List.copyOf(reached);
    }
}
