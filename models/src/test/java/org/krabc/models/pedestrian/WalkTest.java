package org.krabc.models.pedestrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.models.pedestrian.Crowding.FREE_SPEED;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;

/** Walks along one straight street of 20 links, each 50 m long. */
class WalkTest {
    private final District street = street(2);

    @Test
    void aLoneWalkerGoesAtFreeSpeedInEitherDirection() {
        assertThat(alone(trip(0, 19), 0.2)).isCloseTo(940 / FREE_SPEED, within(1e-9));
        assertThat(alone(trip(19, 0), 0.2)).isCloseTo(910 / FREE_SPEED, within(1e-9));
    }

    @Test
    void theStayBeginsOnEnteringAndALoneVisitorStandsHalfWay() {
        assertThat(alone(trip(0, 19, stop(10, 600)), 0)).isCloseTo(600 + (950 - 25) / FREE_SPEED, within(1e-9));
    }

    @Test
    void peopleWalkOnToTheEndOfAStopBeforeTheyTurnBack() {
        assertThat(alone(trip(0, 2, stop(10, 600)), 0)).isCloseTo(600 + (500 + 25 + 400) / FREE_SPEED, within(1e-9));
    }

    @Test
    void theGoalDoesNotEndATripBeforeItsStops() {
        assertThat(alone(trip(0, 5, stop(10, 600)), 0)).isGreaterThan(600 + 500 / FREE_SPEED);
    }

    @Test
    void aWalkerIsCountedInEachCellForTheTimeThatItTakesToCross() {
        HeadCounts counts = new HeadCounts();
        Walk.run(Routes.plan(street, List.of(trip(0, 19))), new int[] {1}, new double[] {120}, Scenarios.at(0), counts);
        Data data = counts.toData();
        for (int frame = 0; frame < 200; frame++) {
            double metres = (12 * frame - 120) * FREE_SPEED;
            double[] expected = new double[Grid.CELLS];
            if (metres >= 0 && metres < 950) {
                expected[(int) (metres / 200)] = 1;
            }
            assertThat(data.row(frame)).as("frame " + frame).isEqualTo(expected);
        }
    }

    @Test
    void aFullStopKeepsTheRestWaitingForAWholeStay() {
        double[] times = arrivals(List.of(trip(0, 19, stop(10, 3000))), new int[] {150}, 0)[0];
        // 50 m in two files hold 100 people.
        assertThat(times[99]).isBetween(3000.0, 4500.0);
        assertThat(times[100]).isGreaterThan(6000);
    }

    @Test
    void groupsSlowEachOther() {
        List<Trip> sameWay = List.of(trip(0, 19), trip(1, 19));
        List<Trip> headOn = List.of(trip(0, 19), trip(19, 0));
        double undisturbed = arrivals(sameWay, new int[] {200, 0}, 0, 0)[0][199];
        assertThat(arrivals(sameWay, new int[] {200, 200}, 0, 0)[0][199]).isGreaterThan(undisturbed + 150);
        assertThat(arrivals(headOn, new int[] {200, 200}, 0, 0)[0][199]).isGreaterThan(undisturbed + 30);
        assertThat(arrivals(headOn, new int[] {200, 200}, 0, 5000)[0][199]).isCloseTo(undisturbed, within(2.0));
    }

    @Test
    void nobodyGetsPastPeopleWhoFillTheWidthOfAStop() {
        List<Trip> trips = List.of(trip(0, 19, stop(10, 3000)), trip(0, 19));
        assertThat(arrivals(trips, new int[] {1, 1}, 0, 600)[1][0]).isLessThan(1600);
        assertThat(arrivals(trips, new int[] {2, 1}, 0, 600)[1][0]).isGreaterThan(3800);
    }

    @Test
    void aWiderStreetClearsSooner() {
        double[] last = IntStream.of(1, 2, 4)
                .mapToObj(WalkTest::street)
                .mapToDouble(wide -> Scenarios.arrivals(
                        wide,
                        List.of(new Trip(on(wide, 0), List.of(), on(wide, 19))),
                        new int[] {300},
                        new double[] {0},
                        Seeds.generator(1))[0][299])
                .toArray();
        assertThat(last[0]).isGreaterThan(last[1] + 100);
        assertThat(last[1]).isGreaterThan(last[2] + 100);
    }

    /** The force law of CrowdWalk for a steady stream two abreast, worked out here from its constants. */
    @ParameterizedTest
    @ValueSource(doubles = {0.95, 1.0, 1.2, 1.5, 2.0})
    void aSteadyStreamHasTheSpeedOfCrowdWalksForceLaw(double spacing) {
        double force = 0;
        for (int k = 1; k * spacing <= 4.133; k++) {
            double distance = Math.hypot(k * spacing, 0.9 * (k % 2));
            force += 0.8497467 * FREE_SPEED * Math.exp(4.682 * (1.044 - distance)) * k * spacing / distance;
        }
        double speed = FREE_SPEED - force / 0.962;
        double exit = Double.NEGATIVE_INFINITY;
        double entry = 0;
        for (int person = 0; person < 5000; person++) {
            entry = person * spacing / speed;
            exit = Crowding.exitTime(entry + 100 / FREE_SPEED, exit, 100, Crowding.stretch(2));
        }
        assertThat(100 / (exit - entry)).isCloseTo(speed, within(0.025 * speed));
    }

    private double alone(Trip trip, double fraction) {
        return Scenarios.arrivals(street, List.of(trip), new int[] {1}, new double[] {0}, Scenarios.at(fraction))[0][0];
    }

    private double[][] arrivals(List<Trip> trips, int[] sizes, double... starts) {
        return Scenarios.arrivals(street, trips, sizes, starts, Seeds.generator(1));
    }

    private Trip trip(int from, int to, Trip.Stop... stops) {
        return new Trip(on(street, from), List.of(stops), on(street, to));
    }

    private Trip.Stop stop(int link, double seconds) {
        return new Trip.Stop(on(street, link), seconds);
    }

    private static Location on(District district, int link) {
        return Scenarios.on(district.streets().links().get(link));
    }

    private static District street(int width) {
        List<Node> nodes = IntStream.rangeClosed(0, 20)
                .mapToObj(i -> new Node(i, 50 * i, 0))
                .toList();
        List<Link> links = IntStream.range(0, 20)
                .mapToObj(i -> new Link(i, nodes.get(i), nodes.get(i + 1), 50, width))
                .toList();
        return new District("a street", new Streets(nodes, links), Map.of(), Map.of());
    }
}
