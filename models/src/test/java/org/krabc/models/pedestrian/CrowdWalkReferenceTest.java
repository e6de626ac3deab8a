package org.krabc.models.pedestrian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.io.table.Table;
import org.krabc.simulation.Seeds;

/** The simulator against runs of CrowdWalk (commit 153d01e0) on its Ginza map. Each test prints its worst error. */
class CrowdWalkReferenceTest {
    private static final Path FOLDER = Path.of(System.getProperty("krabc.shared", "../../shared"), "crowdwalk");
    private static final List<String> QUANTILES = List.of("min", "q10", "q25", "q50", "q75", "q90", "max");
    private static final int[] PERCENTS = {0, 10, 25, 50, 75, 90, 100};

    private static StreetMap map;
    private static District ginza;

    @BeforeAll
    static void readGinza() {
        assumeTrue(Files.isDirectory(FOLDER), "CrowdWalk's reference runs are not in " + FOLDER);
        map = MapReader.read(FOLDER.resolve("ginza00.map.xml"));
        ginza = PlacesReader.read(FOLDER.resolve("locations.csv"), map);
    }

    @Test
    void readsTheWholeMap() {
        assertThat(map.streets().nodes()).hasSize(4636);
        assertThat(map.streets().links()).hasSize(5728);
        assertThat(Grid.over(map.streets()))
                .isEqualTo(new Grid(-8148.415894789715, -4710.457108840599, 34713.62475937782, 39688.87749559964));
        assertThat(ginza.station(4).links())
                .hasSameElementsAs(tagged("Shinbashi_eki;Ginza_exit").links());
    }

    @Test
    void loneWalkersTakeCrowdWalksTime() {
        Table table = Table.read(FOLDER.resolve("lone_walker.csv"));
        double worst = 0;
        for (int row = 0; row < table.rows(); row++) {
            Link link = map.linksById().get(table.text(table.column("link_id")).get(row));
            double x = number(table, "x", row) - link.from().x();
            double y = number(table, "y", row) - link.from().y();
            Location goal = tagged(table.text(table.column("goal_tag")).get(row));
            double time = Scenarios.arrivals(
                    ginza,
                    List.of(new Trip(Scenarios.on(link), List.of(), goal)),
                    new int[] {1},
                    new double[] {0},
                    Scenarios.at(Math.hypot(x, y) / link.length()))[0][0];
            // CrowdWalk reports the tick in which someone arrives.
            worst = Math.max(worst, Math.abs(Math.ceil(time) / number(table, "travel_s", row) - 1));
        }
        assertWithin("lone walkers", worst, 0.01);
    }

    @Test
    void crowdsArriveAsInCrowdWalk() {
        Table table = Table.read(FOLDER.resolve("crowd_arrivals.csv"));
        Trip trip = new Trip(tagged("Ginza_subway;C6_exit;a:0"), List.of(), tagged("Tokyo_eki;YaesuMinami_exit"));
        double worst = 0;
        for (int row = 0; row < table.rows(); row++) {
            int[] sizes = {(int) number(table, "n", row)};
            double[] times = Scenarios.arrivals(ginza, List.of(trip), sizes, new double[] {0}, Seeds.generator(row))[0];
            assertThat(times).hasSize(sizes[0]);
            worst = Math.max(worst, worstQuantile(times, table, row));
        }
        assertWithin("arrival quantiles", worst, 0.05);
    }

    @Test
    void tripsWithStopsTakeCrowdWalksTime() {
        Table table = Table.read(FOLDER.resolve("true_trip_times.csv"));
        double[] starts = {1800, 3600, 5400, 7200, 9000};
        double[][] arrivals = Scenarios.arrivals(
                ginza, Trip.ofPaper(ginza), new int[] {100, 100, 100, 100, 100}, starts, Seeds.generator(1));
        double worst = 0;
        for (int row = 0; row < table.rows(); row++) {
            int group = (int) number(table, "group", row) - 1;
            double[] times =
                    Arrays.stream(arrivals[group]).map(t -> t - starts[group]).toArray();
            worst = Math.max(worst, worstQuantile(times, table, row));
        }
        assertWithin("trip time quantiles", worst, 0.03);
    }

    @Test
    void trueScenarioHasCrowdWalksCounts() {
        PedestrianModel model = new PedestrianModel(ginza);
        double worst = 0;
        for (int seed = 1; seed <= 3; seed++) {
            Data real = PedestrianModel.readCounts(FOLDER.resolve("true_counts_seed" + seed + ".csv"));
            Data ours = model.simulate(Scenarios.TRUTH, Seeds.generator(seed));
            double distance = IntStream.range(0, Grid.CELLS)
                    .mapToDouble(cell -> MathArrays.distance1(real.column(cell), ours.column(cell)))
                    .sum();
            double total = IntStream.range(0, Grid.CELLS)
                    .mapToDouble(cell -> Arrays.stream(real.column(cell)).sum())
                    .sum();
            worst = Math.max(worst, distance / total);
        }
        assertWithin("counts", worst, 0.03);
    }

    private static double worstQuantile(double[] sorted, Table table, int row) {
        double worst = 0;
        for (int q = 0; q < PERCENTS.length; q++) {
            int rank = Math.max(1, (PERCENTS[q] * sorted.length + 99) / 100);
            worst = Math.max(worst, Math.abs(sorted[rank - 1] / number(table, QUANTILES.get(q), row) - 1));
        }
        return worst;
    }

    private static void assertWithin(String check, double error, double limit) {
        System.out.printf(Locale.ROOT, "Against CrowdWalk, %s: %.2f%%%n", check, 100 * error);
        assertThat(error).as(check).isLessThanOrEqualTo(limit);
    }

    private static double number(Table table, String column, int row) {
        return table.column(column).numbers()[row];
    }

    private static Location tagged(String tag) {
        return new Location(tag, map.linksByTag().get(tag));
    }
}
