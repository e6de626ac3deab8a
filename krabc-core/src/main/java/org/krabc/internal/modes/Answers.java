package org.krabc.internal.modes;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.refine.Refined;
import org.krabc.space.Coordinates;

/**
 * The answers that a run has found.
 *
 * @param modes those that fit alike, best first
 * @param all every one, those that lost included
 * @param untried a sign of another mode, which there was no budget to follow
 */
public record Answers(List<Refined> modes, List<Gaussian> all, Optional<double[]> untried) {
    /** In standard errors, beyond which a point is no part of an answer. */
    static final double APART = 3;

    public static Answers of(Refined first) {
        return new Answers(List.of(first), List.of(first.gaussian()), Optional.empty());
    }

    public Refined best() {
        return modes.get(0);
    }

    /** The modes besides the best. */
    public List<Gaussian> others() {
        return modes.stream()
                .skip(1)
                .map(mode -> new Gaussian(mode.point(), mode.gaussian().covariance()))
                .toList();
    }

    /** What to say of {@link #untried}. */
    public Optional<Caveat> doubt(Coordinates coordinates) {
        return untried.map(point -> new Caveat(
                Caveat.Kind.MODES,
                "There may be another mode: simulations far from the estimate look like the data, at "
                        + coordinates.theta(point) + ". Raise the budget to find out."));
    }

    /** The points that are part of some answer. */
    Predicate<double[]> known() {
        return all.stream()
                .map(answer -> answer.within(APART))
                .reduce(Predicate::or)
                .orElseThrow();
    }

    Answers remembering(Gaussian answer) {
        return new Answers(modes, Stream.concat(all.stream(), Stream.of(answer)).toList(), untried);
    }

    Answers withModes(Stream<Refined> ranked) {
        return new Answers(ranked.toList(), all, untried);
    }

    Answers withUntried(double[] point) {
        return new Answers(modes, all, Optional.of(point));
    }
}
