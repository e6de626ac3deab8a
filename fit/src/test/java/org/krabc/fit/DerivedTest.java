package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.Interval;

class DerivedTest extends Lines {
    @Test
    void anIntervalIsThatOfLeastSquaresAndCostsNoSimulation() {
        Path run = folder.resolve("run");
        Fit.of(line("")).run(run);
        int calls = lines("calls.log").size();
        FitResult result = Fit.of(line("[derived]\nmiddle = 'a + 5.5 * b'\ntwice = '2 * middle'"))
                .run(run);

        assertThat(result.derived().get("twice")).isCloseTo(2 * EXACT.predict(5.5), within(1e-3));
        Interval interval = result.intervals().get("middle");
        assertThat((interval.high() - interval.low()) / (2 * STUDENT * error(5.5, 0)))
                .isBetween(0.93, 1.07);
        assertThat(lines("calls.log")).hasSize(calls + RECHECKED);
        assertThat(result.json()).contains("\"derived\":{\"middle\":{\"estimate\":");
        assertThat(Fit.of(line("")).run(run).json()).doesNotContain("derived");
    }

    @Test
    void drawsKeepTheCorrelation() {
        Fit.of(line("")).withDraws(3000).run(folder.resolve("run"));
        double[][] draws = lines("run/draws.csv").stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);

        assertThat(draws.length).isEqualTo(3000);
        assertThat(new PearsonsCorrelation(draws).getCorrelationMatrix().getEntry(0, 1))
                .isCloseTo(-5.5 / Math.sqrt(38.5), within(0.015));
    }

    @Test
    void otherDrawsComeFromTheStoredAnswer() {
        Fit fit = Fit.of(line(""));
        fit.withDraws(20).run(folder.resolve("run"));
        StringWriter said = new StringWriter();

        fit.withDraws(50).reportingTo(new PrintWriter(said, true)).run(folder.resolve("run"));

        assertThat(said.toString()).contains("holds this fit, finished");
        assertThat(lines("run/draws.csv")).hasSize(1 + 50);
    }

    @Test
    void aFormulaThatIsOftenUndefinedSaysSo() {
        FitResult result = Fit.of(line("[derived]\nroot = 'sqrt(a - 1)'")).run(folder.resolve("run"));

        assertThat(result.caveats())
                .singleElement()
                .extracting(Caveat::parameters)
                .isEqualTo(List.of("root"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "r = 'a / c' | no parameter 'c'",
                "r = 'a b' | expected +",
                "a = 'b' | name of a parameter",
                "r = 'r + 1' | no parameter 'r'",
                "r = 3 | text in quotes"
            })
    void aFaultyFormulaIsRefusedWithItsLine(String formula, String cause) {
        assertThatThrownBy(() -> line("[derived]\n" + formula))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 12", cause);
    }
}
