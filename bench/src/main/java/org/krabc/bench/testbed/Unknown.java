package org.krabc.bench.testbed;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.space.Parameter;
import org.krabc.space.Prior;

/** A parameter of a test model. Its role decides its priors, unless it has one of its own. */
record Unknown(String name, Role role, double truth, Optional<Parameter> own) {
    enum Role {
        /** Any real number, in the data's units. */
        LOCATION,
        /** Above 0, in the data's units. */
        SCALE,
        /** Above 0, with no units. */
        SHAPE,
        /** From 0 to 1. */
        FRACTION,
        /** From −1 to 1. */
        CORRELATION
    }

    Unknown(String name, Role role, double truth) {
        this(name, role, truth, Optional.empty());
    }

    Unknown(String name, Prior prior, double truth) {
        this(Parameter.of(name, prior), truth);
    }

    Unknown(Parameter own, double truth) {
        this(own.name(), Role.SHAPE, truth, Optional.of(own));
    }

    /** Numbered from 1, with one prior. */
    static Stream<Unknown> list(String name, Prior prior, double... truths) {
        return IntStream.range(0, truths.length).mapToObj(i -> new Unknown(name + (i + 1), prior, truths[i]));
    }

    boolean allows(double value) {
        return own.map(parameter -> value > parameter.min() && value < parameter.max())
                .orElseGet(() -> switch (role) {
                    case LOCATION -> true;
                    case SCALE, SHAPE -> value > 0;
                    case FRACTION -> value >= 0 && value < 1;
                    case CORRELATION -> Math.abs(value) < 1;
                });
    }
}
