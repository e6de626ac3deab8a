package org.krabc.models.table.internal;

import java.util.List;
import java.util.Optional;
import org.krabc.io.internal.Remedies;

/**
 * What a caller knows of a table's layout.
 *
 * @param header whether it has one
 * @param names of columns that it is expected to have
 * @param namedRows whether each row is a statistic, which may well be called "total"
 */
public record Hints(Optional<Boolean> header, List<String> names, boolean namedRows, Remedies remedies) {
    public static final Hints NONE = new Hints(Optional.empty(), List.of(), false, Remedies.PLAIN);
}
