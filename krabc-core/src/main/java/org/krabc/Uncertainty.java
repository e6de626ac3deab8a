package org.krabc;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.noise.Noise;
import org.krabc.space.Theta;

/** What a fit leaves open, correlations and modes included: a posterior, or the error of a point estimate. */
@FunctionalInterface
public interface Uncertainty {
    /** Values that are spread as it says. Fewer are the first of more. */
    List<Theta> draw(int count, UniformRandomProvider random);

    /** The standard deviation of each observed cell, where a simulator has no noise and the fit found the data's. */
    default Optional<Data> noise() {
        return Optional.empty();
    }

    /** The law of that noise. */
    default Optional<Noise> law() {
        return Optional.empty();
    }

    /** This uncertainty, with other draws. */
    default Uncertainty drawnBy(Uncertainty other) {
        Uncertainty own = this;
        return new Uncertainty() {
            @Override
            public List<Theta> draw(int count, UniformRandomProvider random) {
                return other.draw(count, random);
            }

            @Override
            public Optional<Data> noise() {
                return own.noise();
            }

            @Override
            public Optional<Noise> law() {
                return own.law();
            }
        };
    }

    /** That of these draws, which are in no order. Beyond their number they repeat. */
    static Uncertainty of(List<Theta> draws) {
        List<Theta> kept = List.copyOf(draws);
        return (count, random) -> IntStream.range(0, count)
                .mapToObj(i -> kept.get(i % kept.size()))
                .toList();
    }
}
