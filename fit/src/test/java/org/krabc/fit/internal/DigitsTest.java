package org.krabc.fit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {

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
}
