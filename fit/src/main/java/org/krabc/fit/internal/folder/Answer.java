package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended. With the simulations, it is all that the folder's other files are rendered from.
 *
 * @param draws how many were asked for; 0 for the method's own choice
 * @param details absent in format 1
 */
public record Answer(
        int format,
        int budget,
        int draws,
        Result result,
        @JsonSetter(nulls = Nulls.SET) @Nullable Details details,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Derived> derived) {
    /** The result, with what is derived from it. */
    public Result whole() {
        return result.with(derived);
    }

    /** Whether it can give so many draws: those that were asked for or, of a point estimate, any that it has stored. */
    boolean holds(int count) {
        Extent stored = details == null || details.draws() != null ? null : details.uncertainty();
        return count == draws || (stored != null && count <= stored.rows());
    }

    Answer withDraws(int count) {
        return new Answer(format, budget, count, result, details, derived);
    }

    public Answer with(List<Derived> others) {
        return new Answer(format, budget, draws, result, details, others);
    }
}
