package org.krabc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/** What any method is told of, whether or not it looks itself. */
class CaveatsTest {
    private static final ParameterSpace SPACE = ParameterSpace.of(Parameter.of("a", Prior.uniform(0, 10)));
    private static final Simulator LEVEL = (theta, random) ->
            Data.sample(random.doubles(50).map(u -> theta.get("a") + u).toArray());
    private static final Simulator SLOPE = (theta, random) -> Data.series(IntStream.range(-10, 10)
            .mapToDouble(t -> theta.get("a") * (t + 0.5) + random.nextDouble())
            .toArray());
    private static final Simulator CAUCHY = (theta, random) -> Data.sample(random.doubles(50)
            .map(u -> theta.get("a") + Math.tan(Math.PI * (u - 0.5)))
            .toArray());

    /** Of a method that only draws from the prior. */
    private static List<String> warnings(Problem problem, long seed) {
        Estimator drawing = task -> {
            task.simulator().run(task.space().draw(300, task.random()), task.features());
            return task.conclude(task.space().centre());
        };
        return drawing.estimate(problem, 300, seed).warnings();
    }

    private static Problem at(double truth, Simulator simulator, long seed) {
        return new Problem(SPACE, simulator, simulator.simulate(SPACE.theta(truth), Seeds.generator(seed)));
    }

    @Test
    void namesTheStatisticThatIsOutOfReach() {
        assertThat(warnings(at(14, LEVEL, 1), 2))
                .singleElement()
                .asString()
                .contains("the mean of column 1 is 14.", "prior");
        assertThat(warnings(at(-3, SLOPE, 1), 2)).singleElement().asString().contains("the rise of column 1");
        assertThat(warnings(at(14, LEVEL, 1).withFeatures(data -> data.row(0)), 2))
                .singleElement()
                .asString()
                .contains("feature 1");
    }

    @Test
    void seesThatNoValueGivesAllStatisticsAtOnce() {
        Simulator twice = (theta, random) -> Data.summary(theta.get("a"), theta.get("a") + 0.1 * random.nextDouble());
        assertThat(warnings(new Problem(SPACE, twice, Data.summary(2, 8)), 3))
                .singleElement()
                .asString()
                .contains("cannot reproduce", "in simulations about");
    }

    @Test
    void aMethodThatPoolsRowsSaysThatItMissesTheirInputs() {
        Data dosed = at(3, LEVEL, 1).observed().withInputs(Inputs.NONE.with("dose", new double[50]));
        assertThat(warnings(new Problem(SPACE, LEVEL, dosed), 2))
                .singleElement()
                .asString()
                .contains("depend on dose");
    }

    @Test
    void isSilentWhereTheModelIsRight() {
        for (Simulator simulator : List.of(LEVEL, SLOPE, CAUCHY)) {
            assertThat(LongStream.rangeClosed(0, 10).mapToObj(a -> warnings(at(a, simulator, a), 100 + a)))
                    .allMatch(List::isEmpty);
        }
    }

    @Test
    void anIntervalThatIsThePriorsIsNamedOnce() {
        Estimator vague = task -> task.conclude(SPACE.centre()).withIntervals(Map.of("a", new Interval(0.2, 9.8)));
        Caveat own = new Caveat(Caveat.Kind.UNDETERMINED, List.of("a"), "Said already.");
        Estimator aware = task -> vague.estimate(task).withCaveats(List.of(own));

        assertThat(vague.estimate(at(3, LEVEL, 1), 1, 1).caveats())
                .extracting(Caveat::kind, Caveat::parameters)
                .containsExactly(Tuple.tuple(Caveat.Kind.UNDETERMINED, List.of("a")));
        assertThat(aware.estimate(at(3, LEVEL, 1), 1, 1).caveats()).containsExactly(own);
    }
}
