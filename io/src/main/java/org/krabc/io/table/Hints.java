package org.krabc.io.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.krabc.io.Remedies;

/**
 * What a caller knows of a table's layout.
 *
 * @param header whether it has one
 * @param names of columns that it is expected to have
 * @param groups those of them that hold labels, whatever these look like
 * @param gaps words that stand for no value
 * @param namedRows whether each row is a statistic, which may well be called "total"
 */
public record Hints(
        Optional<Boolean> header,
        List<String> names,
        List<String> groups,
        Set<String> gaps,
        boolean namedRows,
        Remedies remedies) {
    public static final Hints NONE = of(List.of(), false, Remedies.PLAIN);

    /** For a caller that knows no more than these. */
    public static Hints of(List<String> names, boolean namedRows, Remedies remedies) {
        return new Hints(Optional.empty(), names, List.of(), Set.of(), namedRows, remedies);
    }
}
