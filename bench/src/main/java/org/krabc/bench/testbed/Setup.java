package org.krabc.bench.testbed;

import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** The ways in which each test model is posed. No prior is centred on the truth. */
public enum Setup {
    /** Priors some hundred times wider than the data allow. */
    WIDE(1),
    /** Priors that exclude the truth, with limits that include it. */
    WRONG(1),
    /** The wide priors, with data and parameters in units 10,000 times smaller. */
    UNITS(1e4);

    private final double dataUnit;

    Setup(double dataUnit) {
        this.dataUnit = dataUnit;
    }

    double dataUnit() {
        return dataUnit;
    }

    double unit(Unknown unknown) {
        return unknown.role() == Unknown.Role.LOCATION || unknown.role() == Unknown.Role.SCALE ? dataUnit : 1;
    }

    Parameter parameter(Unknown unknown) {
        return unknown.own()
                .orElseGet(() -> this == WRONG ? wrong(unknown) : Parameter.of(unknown.name(), wide(unknown)));
    }

    private Prior wide(Unknown unknown) {
        double truth = unknown.truth() * unit(unknown);
        return switch (unknown.role()) {
            case LOCATION -> Prior.uniform(-70 * dataUnit, 130 * dataUnit);
            case SCALE -> Prior.uniform(0, 50 * truth);
            case SHAPE -> Prior.logUniform(truth / 20, truth * 100);
            case FRACTION -> Prior.uniform(0, 0.999);
            case CORRELATION -> Prior.uniform(-0.999, 0.999);
        };
    }

    private static Parameter wrong(Unknown unknown) {
        double truth = unknown.truth();
        String name = unknown.name();
        return switch (unknown.role()) {
            case LOCATION ->
                Parameter.of(name, Prior.uniform(200, 300))
                        .withLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case SCALE ->
                Parameter.of(name, Prior.uniform(20 * truth, 30 * truth)).withLimits(0, Double.POSITIVE_INFINITY);
            case SHAPE -> Parameter.of(name, Prior.logNormal(Math.log(10 * truth), 0.3));
            case FRACTION -> Parameter.of(name, Prior.uniform(0, 0.1)).withLimits(0, 0.999);
            case CORRELATION -> Parameter.of(name, Prior.uniform(-0.9, -0.7)).withLimits(-0.999, 0.999);
        };
    }
}
