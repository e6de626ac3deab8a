package org.krabc.internal.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.krabc.internal.Parts.COPY;
import static org.krabc.internal.Parts.NOISE;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.krabc.Caveat;
import org.krabc.Caveats;
import org.krabc.Estimate;
import org.krabc.data.Data;
import org.krabc.internal.Parts;
import org.krabc.internal.check.PredictiveCheck;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.refine.HalfWidths;
import org.krabc.internal.refine.Solution;
import org.krabc.internal.run.Archive;
import org.krabc.learn.internal.Simulated;

class DiagnosisTest {
    @Test
    void namesWhatIsUndeterminedOrOutsideItsPrior() {
        Archive archive = Parts.of(COPY, Data.summary(0, 0), 10).archive();
        BitSet first = BitSet.valueOf(new long[] {1});
        HalfWidths narrow = new HalfWidths(0.1, 0.1);
        Solution solution = new Solution(
                new Gaussian(new double[] {0, 6}, SimpleMatrix.diag(0.0025, 0.0025)),
                List.of(narrow, narrow),
                first,
                false,
                Optional.empty(),
                Optional.empty());
        Estimate estimate = Diagnosis.of(
                archive,
                solution.estimate(archive, List.of()),
                new Evidence(Optional.empty(), first, false, List.of()));
        assertThat(Caveats.of(estimate)).containsExactly("UNDETERMINED x[1]", "PRIOR x[2]", "UNSETTLED");
        assertThat(estimate.intervals().get("x[1]").high()).isCloseTo(1.96, within(0.01));
    }

    @Test
    void theSimulationsNearestToTheDrawsStandInForReplicates() {
        Parts parts = Parts.of(COPY, Data.summary(1, 1), 600);
        Archive archive = parts.archive();
        Function<double[], Optional<Caveat>> check = centre -> {
            List<Simulated> cloud = parts.around(centre, NOISE, 300);
            return Replication.nearDraws(archive, cloud, Simulated.thetas(cloud), PredictiveCheck.Fidelity.NEAR)
                    .caveat();
        };
        assertThat(check.apply(new double[] {1, 1})).isEmpty();
        assertThat(check.apply(new double[] {1, -1}).map(Caveat::kind)).contains(Caveat.Kind.MISFIT);
    }
}
