package org.krabc.internal.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class MultistartTest {
    /** Its minima are near 2, and a worse one near −2. */
    private final Surface wells =
            new Surface(x -> new double[] {x[0] * x[0] - 4, 0.3 * (x[0] - 2), 0.01}, Surface.free("x"));

    private final Multistart descents = new Multistart();

    private void run(int calls, double... starts) {
        Arrays.stream(starts).forEach(start -> descents.add(wells.startAt(start)));
        wells.calls = 0;
        descents.run(calls, wells::simulate, batch -> {}, best -> true);
    }

    @Test
    void startsThatMeetAreOneMinimumAndTheBestComesFirst() {
        run(500, -3, 1.5, 2.5, 3);

        assertThat(descents.minima()).hasSize(2);
        assertThat(descents.best().best().theta().get("x")).isCloseTo(2, within(1e-3));
        assertThat(descents.agreeing()).isEqualTo(3);
        // Two minima from four starts: 2 · 3 / (4 · 3).
        assertThat(descents.unseen()).isEqualTo(0.5);
    }

    @Test
    void itSpendsNoMoreThanItMay() {
        run(7, -3, 1.5, 2.5, 3);

        assertThat(wells.calls).isBetween(4, 7);
    }
}
