package org.krabc.models.pedestrian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Parameter values and small walks for the tests. */
final class Scenarios {
    static final ParameterSpace SPACE = space();
    static final Theta TRUTH =
            SPACE.theta(0.2, 0.2, 0.2, 0.2, 0.2, 0, 0, 0, 0, 0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300);

    private Scenarios() {}

    /** By group, the sorted times at which people arrive. */
    static double[][] arrivals(
            District district, List<Trip> trips, int[] sizes, double[] starts, UniformRandomProvider random) {
        DoubleStream.Builder[] times = new DoubleStream.Builder[trips.size()];
        Arrays.setAll(times, group -> DoubleStream.builder());
        Walk.run(Routes.plan(district, trips), sizes, starts, random, new Observer() {
            @Override
            public void saw(Walker walker, double fromMetres, double toMetres, double fromTime, double toTime) {}

            @Override
            public void arrived(Walker walker, double time) {
                times[walker.group].add(time);
            }
        });
        return Arrays.stream(times).map(t -> t.build().sorted().toArray()).toArray(double[][]::new);
    }

    /** Puts everybody on the first link of their station, at this fraction of its length. */
    static UniformRandomProvider at(double fraction) {
        return new UniformRandomProvider() {
            @Override
            public long nextLong() {
                throw new UnsupportedOperationException();
            }

            @Override
            public int nextInt(int bound) {
                return 0;
            }

            @Override
            public double nextDouble() {
                return fraction;
            }
        };
    }

    static Location on(Link link) {
        return new Location("link " + link.index(), List.of(link));
    }

    private static ParameterSpace space() {
        List<Parameter> parameters = new ArrayList<>();
        parameters.add(Parameter.of(
                "shares",
                Prior.dirichlet(DoubleStream.generate(() -> 0.3).limit(10).toArray())));
        for (int group = 1; group <= 10; group++) {
            parameters.add(Parameter.of("start" + group, Prior.uniform(0, 480)));
        }
        return ParameterSpace.of(parameters);
    }
}
