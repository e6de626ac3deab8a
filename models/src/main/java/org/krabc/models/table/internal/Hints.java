package org.krabc.models.table.internal;

import java.util.List;
import java.util.Optional;

/**
 * What a problem file tells of a table's layout.
 *
 * @param header whether it has one
 * @param names of columns that it is expected to have
 * @param namedRows whether each row is a statistic, which may well be called "total"
 */
public record Hints(Optional<Boolean> header, List<String> names, boolean namedRows) {
    public static final Hints NONE = new Hints(Optional.empty(), List.of(), false);
}
