package org.krabc.bench.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.krabc.simulation.Seeds;

class TestbedTest {
    @Test
    void aBudgetTooSmallToComeNearGivesAWarning() {
        for (long seed = 30; seed < 36; seed++) {
            Repeat.Score score = new Repeat(TestModel.AR, Setup.WRONG, 200, seed).run();
            assertThat(score.gap() < 2 || score.warnings() > 0).as("%s", score).isTrue();
        }
    }

    /** If a likelihood did not belong to its simulator, the truth would not lie where the exact fit puts it. */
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

    @ParameterizedTest
    @EnumSource(names = {"PEAKS", "LOGISTIC", "GROUPS", "DOSES", "GROWTH", "EFFECTS", "STATES"})
    void theUntunedMethodEndsNearTheExactFitInEverySetup(TestModel model) {
        for (Setup setup : model.setups()) {
            Repeat.Score score = new Repeat(model, setup, 2000, 20 + setup.ordinal()).run();

            assertThat(score.gap()).as("gap with %s", setup).isLessThan(1.5);
            assertThat(score.width()).as("width with %s", setup).isBetween(0.7, 2.0);
            assertThat(score.warnings()).as("warnings with %s", setup).isZero();
        }
    }
}
