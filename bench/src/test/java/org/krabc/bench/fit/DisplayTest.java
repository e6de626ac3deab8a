package org.krabc.bench.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.bench.fit.internal.folder.Simulation;
import org.krabc.bench.fit.internal.folder.SimulationsCsv;
import org.krabc.bench.fit.internal.folder.Sketch;
import org.krabc.data.Data;

class DisplayTest {

    @ParameterizedTest
    @CsvSource({
        "0.312345678, 0.1, 0.3123",
        "1000000.123456, 0.02, 1000000.123",
        "123456789, 1e8, 123456789",
        "2500, 0, 2500",
        "0, 1, 0",
        "1.23456789e-9, 0, 1.23457E-9",
        "Infinity, Infinity, inf"
    })
    void anEstimateShowsTheDigitsThatItsIntervalResolves(double value, double spread, String shown) {
        assertThat(Digits.rounded(value, spread)).isEqualTo(shown);
    }

    @Test
    void aSketchKeepsTheQuantilesOfALargeSampleFarFromZero() {
        int rows = 100_001;
        Data sample = Data.sample(IntStream.range(0, rows)
                .mapToDouble(i -> 1e9 - (double) i / rows)
                .toArray());
        Sketch sketch = new Sketch(sample);
        double[] values = sketch.values(sketch.of(sample), 0);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isCloseTo(1e9 - 1 + sketch.places()[i], within(1e-3));
        }
    }

    @Test
    void aSpreadsheetTakesNamesAndFailuresAsText() {
        Simulation failed = new Simulation(0, 17, new double[] {-0.5}, "=1+1, \"x\"", new byte[0], new float[0][]);
        assertThat(SimulationsCsv.of(List.of("@a"), List.of(failed)))
                .isEqualTo("index,seed,status,'@a,failure\n0,17,failed,-0.5,\"'=1+1, \"\"x\"\"\"\n");
    }
}
