package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.fit.internal.Digits;
import org.krabc.fit.internal.problem.Formulas;
import org.krabc.internal.check.Spread;
import org.krabc.space.ParameterSpace;

/**
 * A number that follows from the parameters.
 *
 * @param estimate the median of a posterior's draws, and else the value at the estimate; absent if that is not finite
 * @param interval the central 95% of the draws; empty if there are none
 * @param undefined the share of the draws at which it is not finite
 */
public record Derived(
        String name,
        @JsonSetter(nulls = Nulls.SET) @Nullable Double estimate,
        List<Double> interval,
        double undefined) {
    /** The derived numbers of an answer. */
    public static List<Derived> of(
            Formulas formulas, ParameterSpace space, Result result, Optional<Data> draws, boolean posterior) {
        if (formulas.names().isEmpty()) {
            return List.of();
        }
        double[] at = formulas.at(space.theta(result.values()));
        double[][] spread = draws.stream()
                .flatMap(table -> IntStream.range(0, table.rows()).mapToObj(table::row))
                .map(values -> formulas.at(space.theta(values)))
                .toArray(double[][]::new);
        return IntStream.range(0, at.length)
                .mapToObj(k -> {
                    double[] finite = Arrays.stream(spread)
                            .mapToDouble(row -> row[k])
                            .filter(Double::isFinite)
                            .sorted()
                            .toArray();
                    double estimate = posterior ? Spread.quantile(finite, 0.5) : at[k];
                    return new Derived(
                            formulas.names().get(k),
                            Double.isFinite(estimate) ? estimate : null,
                            finite.length == 0
                                    ? List.of()
                                    : List.of(Spread.quantile(finite, 0.025), Spread.quantile(finite, 0.975)),
                            (spread.length - finite.length) / Math.max(1.0, spread.length));
                })
                .toList();
    }

    Optional<Caveat> caveat() {
        if (estimate != null && undefined == 0) {
            return Optional.empty();
        }
        return Optional.of(new Caveat(
                Caveat.Kind.UNDETERMINED,
                List.of(name),
                name + " has no finite value "
                        + (estimate == null
                                ? "at the estimate"
                                : "in " + Digits.rounded(100 * undefined, 0)
                                        + "% of the draws, and its interval is that of the others")
                        + ". Check its formula."));
    }
}
