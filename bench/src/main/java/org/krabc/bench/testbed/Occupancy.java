package org.krabc.bench.testbed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.internal.math.Columns;
import org.krabc.simulation.Seeds;
import org.krabc.space.Prior;

/** Whether a species is heard at each of a few visits to many sites. Cover makes it likelier to be there, and harder to hear. */
final class Occupancy implements Law {
    private static final int SITES = 200;
    private static final int VISITS = 4;
    private static final double[] COVER =
            Seeds.generator(3).doubles(SITES, -1.7, 1.7).toArray();

    @Override
    public List<Unknown> unknowns() {
        Prior prior = Prior.normal(0, 2);
        return List.of(
                new Unknown("presence", prior, 0.4),
                new Unknown("presence_by_cover", prior, 1),
                new Unknown("hearing", prior, 0.1),
                new Unknown("hearing_by_cover", prior, -0.6));
    }

    private static double chance(double[] v, int first, int site) {
        return 1 / (1 + Math.exp(-v[first] - v[first + 1] * COVER[site]));
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        double[] heard = new double[SITES * VISITS];
        for (int site = 0; site < SITES; site++) {
            double hearing = random.nextDouble() < chance(v, 0, site) ? chance(v, 2, site) : 0;
            for (int visit = 0; visit < VISITS; visit++) {
                heard[site * VISITS + visit] = random.nextDouble() < hearing ? 1 : 0;
            }
        }
        return Data.sample(heard);
    }

    @Override
    public Data observe(double[] v, UniformRandomProvider random) {
        int[] sites =
                IntStream.range(0, SITES * VISITS).map(row -> row / VISITS).toArray();
        return simulate(v, random)
                .withInputs(Inputs.NONE
                        .withGroup("site", Arrays.stream(sites).asDoubleStream().toArray())
                        .with("cover", Columns.select(COVER, sites)));
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        double[] heard = data.column(0);
        return IntStream.range(0, SITES)
                .mapToDouble(site -> {
                    double times = StatUtils.sum(heard, site * VISITS, VISITS);
                    double hearing = chance(v, 2, site);
                    return Math.log(
                            chance(v, 0, site) * Math.pow(hearing, times) * Math.pow(1 - hearing, VISITS - times)
                                    + (times == 0 ? 1 - chance(v, 0, site) : 0));
                })
                .sum();
    }
}
