package org.krabc.bench.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.krabc.simulation.Seeds;

class TestbedTest {
    /** The budgets span those at which a fit stops warning, so that both kinds of fit occur. */
    @Tag("ci")
    @Test
    void aFitThatIsShortOfBudgetIsNearOrSaysSo() {
        List<TestbedFit.Score> scores = IntStream.of(100, 200, 400, 600, 800, 1000)
                .mapToObj(budget -> new TestbedFit(TestModel.AR, Setup.WRONG, budget, 30 + budget).run())
                .toList();

        assertThat(scores).filteredOn(score -> score.gap() > 2).isNotEmpty().allMatch(score -> score.warnings() > 0);
        assertThat(scores).anyMatch(score -> score.warnings() == 0);
    }

    /** If a likelihood did not belong to its simulator, the truth would not lie where the exact fit puts it. */
    @Tag("ci")
    @ParameterizedTest
    @EnumSource(TestModel.class)
    void exactFitsMissTheTruthByTheirStandardErrors(TestModel model) {
        Law law = model.law();
        double[] misses = IntStream.range(0, model == TestModel.RICKER ? 10 : 20)
                .mapToObj(seed -> ExactFit.of(law, law.observe(law.truth(), Seeds.generator(seed))))
                .flatMapToDouble(fit -> Arrays.stream(
                        MathArrays.ebeDivide(MathArrays.ebeSubtract(fit.values(), law.truth()), fit.errors())))
                .toArray();

        assertThat(StatUtils.sumSq(misses) / misses.length).isBetween(0.5, 1.8);
    }

    @Tag("ci")
    @ParameterizedTest
    @EnumSource(names = {"PEAKS", "LOGISTIC", "GROUPS", "DOSES", "GROWTH", "EFFECTS", "STATES"})
    void theUntunedMethodEndsNearTheExactFitInEverySetup(TestModel model) {
        assertNearTheExactFit(model);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(TestModel.class)
    void andSoOnEveryModel(TestModel model) {
        assertNearTheExactFit(model);
    }

    private static void assertNearTheExactFit(TestModel model) {
        for (Setup setup : model.setups()) {
            TestbedFit.Score score = new TestbedFit(model, setup, 2000, 20 + setup.ordinal()).run();

            assertThat(score.gap()).as("gap with %s", setup).isLessThan(1.5);
            assertThat(score.width()).as("width with %s", setup).isBetween(0.7, 2.0);
            assertThat(score.band()).as("band with %s", setup).isBetween(0.85, 0.995);
            assertThat(score.warnings()).as("warnings with %s", setup).isZero();
        }
    }
}
