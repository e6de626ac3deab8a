package org.krabc.bench.experiment.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.InputException;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.table.Numeral;
import org.krabc.simulation.Seeds;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** The true values that a user gives, by label. The prior gives the rest. */
public record Truth(ParameterSpace space, Map<Integer, Double> given) {
    private static final int MOST_DRAWS = 10_000;

    /** Reads items such as {@code rate=0.3}, or throws an {@link InputException}. */
    public static Truth of(List<String> items, ParameterSpace space) {
        Map<Integer, Double> given = new TreeMap<>();
        for (String item : items) {
            String label = StringUtils.substringBefore(item, "=").strip();
            String text = StringUtils.substringAfter(item, "=").strip();
            int j = space.labels().indexOf(label);
            if (j < 0) {
                throw new InputException("--truth: there is no parameter '" + label + "' to estimate; "
                        + Names.hint(label, space.labels()));
            }
            List<String> words = space.coordinates().parameter(j).choices();
            double value = words.isEmpty()
                    ? Optional.ofNullable(Numeral.parse(text))
                            .map(Numeral::value)
                            .orElse(Double.NaN)
                    : words.indexOf(text);
            if (!Double.isFinite(value) || (value < 0 && !words.isEmpty()) || given.put(j, value) != null) {
                throw new InputException("--truth: give " + label + " once, as " + label + "="
                        + (words.isEmpty() ? "NUMBER" : String.join(" or ", words)));
            }
        }
        Truth truth = new Truth(space, given);
        truth.draw(Seeds.generator(0));
        return truth;
    }

    static Truth whole(ParameterSpace space, Theta theta) {
        return new Truth(
                space,
                IntStream.range(0, space.dimension())
                        .boxed()
                        .collect(Collectors.toMap(j -> j, j -> theta.values()[j])));
    }

    Theta draw(UniformRandomProvider random) {
        return Stream.generate(() -> {
                    double[] values = space.draw(random).values();
                    given.forEach((j, value) -> values[j] = value);
                    return space.theta(values);
                })
                .limit(isWhole() ? 1 : MOST_DRAWS)
                .filter(space::contains)
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                "--truth lies outside the limits or the constraints, or gives only some of a list of weights; change it"));
    }

    boolean isWhole() {
        return given.size() == space.dimension();
    }
}
