package org.krabc.fit.internal.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.fit.internal.problem.Doubt.Gravity;
import org.krabc.io.table.Column;
import org.krabc.noise.Noise;
import org.krabc.simulation.SimulationException;

/**
 * The doubts about a data file, and what they do to a fit.
 *
 * @param checked the columns that the user has looked at, as a doubt names them
 * @param fitted the observed columns, named in the same way
 */
public record Doubts(String file, List<Doubt> all, Set<String> checked, List<String> fitted) {
    private static final int MOST_SHOWN = 5;

    /** A column of the key checked that the file lacks does no harm, as --data may give another file. */
    static Doubts of(DataFile file, String label, List<Doubt> all, List<Column> fitted) {
        List<Column> columns = file.table().columns();
        Set<String> checked = file.section().list("checked").stream()
                .flatMap(item -> item instanceof Long place
                        ? IntStream.range(0, columns.size())
                                .filter(j -> j + 1 == place)
                                .mapToObj(columns::get)
                        : file.table().find(item.toString()).stream())
                .map(file::reference)
                .collect(Collectors.toSet());
        return new Doubts(
                label, all, checked, fitted.stream().map(file::reference).toList());
    }

    /** These, and one that only the simulator could raise. */
    public Doubts and(Doubt doubt) {
        return new Doubts(file, Stream.concat(all.stream(), Stream.of(doubt)).toList(), checked, fitted);
    }

    /** Whether the user has yet to check it. */
    public boolean stands(Doubt doubt) {
        return doubt.columns().stream().noneMatch(checked::contains);
    }

    /** Those that are worth a warning. */
    public List<Caveat> caveats() {
        return all.stream()
                .filter(doubt -> stands(doubt) && doubt.gravity() != Gravity.WAITS)
                .map(doubt -> new Caveat(Caveat.Kind.DATA, doubt.text()))
                .toList();
    }

    /** Throws an {@link InputException} if one of them allows no fit. */
    public void refuse() {
        refuse(all.stream().filter(doubt -> doubt.gravity() == Gravity.STOPS), " may not mean what it is read as.", "");
    }

    /**
     * The same, for a fit that has found these caveats. A simulator that sets its own seed gives a {@link SimulationException}.
     *
     * @param noise the parts that the fit found in the residuals, some of which a misread file would give them too
     */
    public void refuse(List<Caveat> found, List<Noise.Part> noise) {
        refuse();
        String kept = " The simulations are kept.";
        if (found.stream().anyMatch(caveat -> caveat.kind() == Caveat.Kind.MISFIT)) {
            refuse(all.stream(), " may not mean what it is read as, since the fitted model cannot reproduce it.", kept);
        }
        if (noise.contains(Noise.Part.CORRELATED) || noise.contains(Noise.Part.HEAVY)) {
            refuse(
                    all.stream().filter(doubt -> doubt.gravity() == Gravity.WARNS),
                    " may not mean what it is read as, since the residuals are not plain.",
                    kept);
        }
        found.stream()
                .filter(caveat ->
                        caveat.kind() == Caveat.Kind.SEED && fitted.stream().noneMatch(checked::contains))
                .findFirst()
                .ifPresent(caveat -> {
                    throw new SimulationException(
                            "there is no estimate. " + caveat.text() + "\nIf it has no randomness at all, "
                                    + adding(fitted.stream().limit(1)) + kept);
                });
    }

    private void refuse(Stream<Doubt> among, String opening, String ending) {
        List<Doubt> standing = among.filter(this::stands).toList();
        if (!standing.isEmpty()) {
            List<Doubt> shown = standing.stream().limit(MOST_SHOWN).toList();
            throw new InputException(file + opening
                    + shown.stream().map(doubt -> "\n  " + doubt.text()).collect(Collectors.joining())
                    + "\nIf it is rightly read as it stands, "
                    + adding(shown.stream().map(doubt -> doubt.columns().get(0))) + ending);
        }
    }

    private String adding(Stream<String> columns) {
        return Stream.concat(checked.stream().sorted(), columns)
                .distinct()
                .collect(Collectors.joining(", ", "add checked = [", "] under [data]."));
    }
}
