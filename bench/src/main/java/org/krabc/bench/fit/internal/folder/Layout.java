package org.krabc.bench.fit.internal.folder;

import java.util.List;
import java.util.Locale;
import org.krabc.bench.fit.internal.problem.Observed;
import org.krabc.data.Data;
import org.krabc.space.ParameterSpace;

/**
 * What the stored numbers mean.
 *
 * @param parameters the label of each number in an entry's parameters
 * @param rows how many the simulator is asked for
 * @param columns the names of an output's columns, empty where they have none
 * @param reduction what is kept of each output, in words; empty if all is
 */
public record Layout(List<String> parameters, String kind, int rows, List<String> columns, String reduction) {

    /** Refuses an unknown kind. */
    public Layout {
        if (!List.of("sample", "series", "summary").contains(kind)) {
            throw new IllegalArgumentException("'" + kind + "' is not a kind of data");
        }
    }

    public static Layout of(ParameterSpace space, Observed observed, String reduction) {
        Data data = observed.data();
        return new Layout(
                space.labels(), data.kind().name().toLowerCase(Locale.ROOT), data.rows(), observed.names(), reduction);
    }

    Data.Kind dataKind() {
        return Data.Kind.valueOf(kind.toUpperCase(Locale.ROOT));
    }
}
