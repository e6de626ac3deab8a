package org.krabc.kernel.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class CoresTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 5000).boxed().toList();

    @AfterEach
    void liftTheLimit() {
        System.clearProperty(Cores.LIMIT);
    }

    @Test
    void keepsTheOrderAlsoWhenNested() {
        assertThat(Cores.map(ITEMS, i -> Cores.map(List.of(0, i), j -> j).get(1)))
                .isEqualTo(ITEMS);
    }

    @Test
    void aLimitOfOneLeavesTheWorkWithTheCaller() {
        System.setProperty(Cores.LIMIT, "1");
        assertThat(Cores.map(ITEMS, i -> Thread.currentThread())).containsOnly(Thread.currentThread());
    }

    @Test
    void aFailureArrivesAsItWasThrown() {
        RuntimeException failure = new IllegalStateException("the reason");
        assertThatThrownBy(() -> Cores.forRange(0, 100, 2, i -> {
                    throw failure;
                }))
                .isSameAs(failure);
    }
}
