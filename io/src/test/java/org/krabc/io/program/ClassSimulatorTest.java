package org.krabc.io.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.krabc.data.Data;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

class ClassSimulatorTest {
    private static final ParameterSpace SPACE = ParameterSpace.of(Parameter.of("x", Prior.normal(0, 1)));

    /** Hangs above 0, and lacks a library below. */
    public record Moody(int rows) implements Simulator {
        @Override
        public Data simulate(Theta theta, UniformRandomProvider random) {
            while (theta.get("x") > 0 && !Thread.interrupted()) {
                LockSupport.park();
            }
            if (theta.get("x") < 0) {
                throw new NoClassDefFoundError("some/Library");
            }
            return Data.sample(new double[rows]);
        }
    }

    private static Data call(double x, Duration timeout) {
        try (ClassSimulator simulator =
                new ClassSimulator(Moody.class.getName(), List.of(), () -> Path.of(""), 3, timeout)) {
            return simulator.simulate(SPACE.theta(x), Seeds.generator(1));
        }
    }

    @Test
    void theConstructorIsToldTheRows() {
        assertThat(call(0, Duration.ofMinutes(1))).isEqualTo(Data.sample(0, 0, 0));
    }

    @Test
    void aHangCostsOneCall() {
        assertThatThrownBy(() -> call(1, Duration.ofMillis(50)))
                .isInstanceOf(CallFailure.class)
                .hasMessage("it timed out after 0.05 s");
    }

    @Test
    void aMissingLibraryEndsTheRun() {
        assertThatThrownBy(() -> call(-1, Duration.ofMinutes(1)))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("some/Library", "check the classpath");
    }
}
