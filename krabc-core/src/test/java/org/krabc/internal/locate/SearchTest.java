package org.krabc.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.Parts.COPY;
import static org.krabc.internal.Parts.NOISE;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.krabc.Problem;
import org.krabc.Tasks;
import org.krabc.auto.AutoAbc;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.internal.run.Repeats;
import org.krabc.internal.run.Rounds;
import org.krabc.learn.internal.Simulated;

class SearchTest {
    @Test
    void leavesACloudThatIsFarFromTheData() {
        Parts parts = Parts.of(COPY, Data.summary(9, -7), 1500);
        Search search = parts.search();
        Search.State found = search.run(search.start(parts.around(new double[2], 0.3, 60), Repeats.NONE), 1000);
        assertThat(parts.archive().coordinates().theta(found.gaussian().mean()).values())
                .containsExactly(new double[] {9, -7}, within(3 * NOISE));
    }

    @Test
    void aRoundMeasuresTheNoiseAndLeavesTheEarlierStateAsItWas() {
        Parts parts = Parts.of(COPY, Data.summary(2, 2), 200);
        Search search = parts.search();
        Search.State start = search.start(parts.around(new double[2], 0.3, 60), Repeats.NONE);
        List<Simulated> before = List.copyOf(start.elite().members());
        Search.State next = Rounds.next(parts.archive(), search, start, 40);
        assertThat(start.elite().members()).isEqualTo(before);
        assertThat(start.elite().distance().noise()).isZero();
        assertThat(next.elite().distance().noise()).isPositive();
        assertThat(MathArrays.distance(next.elite().best(), new double[] {2, 2}))
                .isLessThan(MathArrays.distance(start.elite().best(), new double[] {2, 2}) / 2);
    }

    @Test
    void theKindOfProposalThatSucceedsGetsMostOfTheNextBatch() {
        List<Simulated> batch = Parts.of(COPY, Data.summary(0), 30).around(new double[1], 1, 30);
        Credit credit = Credit.EVEN;
        for (int round = 0; round < 4; round++) {
            credit = credit.after(batch, batch.subList(0, 8));
        }
        assertThat(credit.counts(100)[0]).isBetween(60, 70);
        assertThat(Arrays.stream(credit.counts(100)).min().orElseThrow()).isGreaterThanOrEqualTo(15);
        assertThat(Arrays.stream(credit.counts(100)).sum()).isEqualTo(100);
    }

    @Test
    void doesNotRunAwayOnFeaturesThatSaturate() {
        // Beyond 1 they are the same everywhere, and closer to the data than anywhere else.
        Problem problem = new Problem(Tasks.standard(2), COPY, Data.summary(5, 5)).withFeatures(data ->
                new double[] {data.get(0, 0) == 5 ? 2 : Math.min(1, data.get(0, 0)), Math.min(1, data.get(0, 1))});

        assertThat(Tasks.with(problem, 3000, AutoAbc.ESTIMATOR::estimate)
                        .theta()
                        .values())
                .containsExactly(new double[2], within(30.0));
    }
}
