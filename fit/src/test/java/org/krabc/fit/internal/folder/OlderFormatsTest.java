package org.krabc.fit.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OlderFormatsTest {
    private static final double[] STORED =
            IntStream.range(0, 50).asDoubleStream().toArray();

    /** Two columns end in 12 features of their logarithms, and the 24 before those have been replaced. */
    @Test
    void featuresOfSeveralColumnsKeepTheirStartAndTheirEnd() {
        double[] aligned = OlderFormats.aligned(STORED, 53, 2);

        assertThat(aligned)
                .hasSize(53)
                .startsWith(Arrays.copyOf(STORED, 14))
                .endsWith(Arrays.copyOfRange(STORED, 38, 50));
        assertThat(Arrays.stream(aligned, 14, 41).boxed()).allMatch(value -> value.isNaN());
    }

    @Test
    void featuresOfAnotherLayoutAreNotGuessedAt() {
        assertThat(OlderFormats.aligned(STORED, 53, 1)).isEmpty();
        assertThat(OlderFormats.aligned(STORED, 56, 2)).isEmpty();
        assertThat(OlderFormats.aligned(STORED, 49, 2)).isEmpty();
    }
}
