package org.krabc.bench.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.bench.method.Method.Context;
import org.krabc.bench.method.Method.Reading;
import org.krabc.bench.method.Method.Setting;
import org.krabc.data.Data;
import org.krabc.models.stable.StableLaw;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class MethodsTest {
    private static final ParameterSpace SPACE = StableLaw.space();
    private static final Simulator LAW = new StableLaw(2, 40);
    private static final Problem PROBLEM =
            new Problem(SPACE, LAW, LAW.simulate(SPACE.theta(1.3, 1, 0.2), Seeds.generator(2)));

    private static final Problem UNLIMITED = new Problem(
            ParameterSpace.of(Parameter.of("x", Prior.normal(0, 1))),
            (theta, random) -> Data.summary(theta.get("x")),
            Data.summary(2));

    private static Context context(Simulator simulator, Map<String, Double> values) {
        return new Context(simulator, Optional.empty(), OptionalInt.of(20), false, values);
    }

    private static Reading read(String name, int budget, Map<String, Double> values) {
        return read(PROBLEM, name, budget, values);
    }

    private static Reading read(Problem problem, String name, int budget, Map<String, Double> values) {
        Method method = Methods.find(name).orElseThrow();
        Estimate estimate = method.factory().apply(context(LAW, values)).estimate(problem, budget, 3);
        return method.reading().apply(estimate);
    }

    static Stream<String> tunable() {
        return Methods.all().stream()
                .filter(method -> !method.settings().isEmpty())
                .map(Method::run)
                .distinct();
    }

    @Test
    void hasTheDocumentedNamesInOrder() {
        assertThat(String.join(" ", Methods.all().stream().map(Method::name).toList()))
                .isEqualTo("kr-abc kr-abc-less kr-abc-auto k-abc k2-abc smc-abc-mean smc-abc-map abc-dc bo msm"
                        + " noisy-abc-mle regression-abc rf-abc cma-es prior mle");
        assertThat(Methods.known().stream().map(Method::name))
                .contains("kr-abc-auto-given", "noisy-third", "noisy-triple");
        assertThat(Methods.find("abc")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("tunable")
    void everySettingReachesTheEstimator(String name) {
        for (Setting setting : Methods.find(name).orElseThrow().settings()) {
            List<Double> candidates = setting.candidates();
            assertThat(candidates).isSorted().contains(setting.start());
            // A box matters only where a parameter has no limit.
            Problem problem = setting.name().equals("box") ? UNLIMITED : PROBLEM;
            // A median start matters only beside another α than a half, and no search tries it.
            boolean searched = candidates.size() > 1;
            Map<String, Double> values = new HashMap<>(searched ? Map.of() : Map.of("alpha", 0.2));
            values.put(setting.name(), candidates.get(0));
            Reading lowest = read(problem, name, 100, values);
            values.put(setting.name(), searched ? candidates.get(candidates.size() - 1) : setting.most());
            Reading highest = read(problem, name, 100, values);
            for (double limit : List.of(setting.least(), setting.most())) {
                Context widest = context(LAW, Map.of(setting.name(), limit));
                assertThat(Methods.find(name).orElseThrow().factory().apply(widest))
                        .isNotNull();
            }
            assertThat(lowest.theta()).as(setting.name()).isNotEqualTo(highest.theta());
        }
    }

    @ParameterizedTest
    @MethodSource("tunable")
    void tuningStartsAtTheEstimatorsDefaults(String name) {
        Map<String, Double> starts = Methods.find(name).orElseThrow().settings().stream()
                .collect(Collectors.toMap(Setting::name, Setting::start));
        assertThat(read(name, 100, starts)).isEqualTo(read(name, 100, Map.of()));
    }

    @Test
    void eachRowOfTheAblationLeavesSomethingOut() {
        Reading whole = read("kr-abc-auto", 400, Map.of());
        assertThat(read("auto-search-only", 400, Map.of()).simulations()).isLessThan(whole.simulations());
        assertThat(read("auto-no-learning", 400, Map.of())).isNotEqualTo(whole);
    }

    @Test
    void lessIsHalfOfTheIterationsRoundedUp() {
        assertThat(read("kr-abc-less", 100, Map.of()).simulations()).isEqualTo(60);
        assertThat(read("kr-abc-less", 80, Map.of()).simulations()).isEqualTo(40);
    }

    @Test
    void theModeIsReadFromTheRunOfTheMean() {
        assertThat(Methods.find("smc-abc-map").orElseThrow().run()).isEqualTo("smc-abc-mean");
        assertThat(read("smc-abc-map", 100, Map.of())).isNotEqualTo(read("smc-abc-mean", 100, Map.of()));
    }

    @Test
    void aMethodSaysWhyItDoesNotApply() {
        Method noisy = Methods.find("noisy-abc-mle").orElseThrow();
        assertThat(noisy.obstacle().apply(context(LAW, Map.of()))).isEmpty();
        assertThat(noisy.obstacle().apply(context(LAW::simulate, Map.of()))).contains("needs a differentiable sampler");
        assertThat(Methods.find("mle").orElseThrow().obstacle().apply(context(LAW, Map.of())))
                .isPresent();
    }
}
