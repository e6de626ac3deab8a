package org.krabc.models.external;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.models.external.internal.Briefing;
import org.krabc.models.external.internal.Target;
import org.krabc.models.table.internal.Numeral;
import org.krabc.space.ParameterSpace;

/** What a program is given, and what it must give back. Make one with {@link #of}. */
public record Contract(Briefing briefing, Target target) implements Serializable {

    /**
     * The contract for plain columns of numbers.
     *
     * @param integers the parameters that are written without a decimal point
     * @param columns the names of the observed columns, empty where they have none
     */
    public Contract(List<String> integers, Data.Kind kind, int rows, List<String> columns) {
        this(new Briefing(integers, List.of(), List.of()), Target.of(kind, rows, columns));
    }

    /** The contract for fitting these parameters to these data, with their fixed values, inputs and categories. */
    public static Contract of(ParameterSpace space, Data observed, List<String> columns) {
        List<Briefing.Value> fixed = space.fixedNames().stream()
                .map(name -> fixed(name, space.centre().vector(name)))
                .toList();
        return new Contract(Briefing.of(space, fixed), Target.of(observed, columns));
    }

    /** The seed that a program is given by the call with this generator. It fits the integers of R. */
    public static int seed(UniformRandomProvider random) {
        return (int) (random.nextLong() >>> 33);
    }

    /** The parameters that are written without a decimal point. */
    public List<String> integers() {
        return briefing.integers();
    }

    public Data.Kind kind() {
        return target.kind();
    }

    public int rows() {
        return target.rows();
    }

    /** The names of the observed columns, empty where they have none. */
    public List<String> columns() {
        return target.names();
    }

    /** Far more than a right answer takes, but little enough to hold in memory. */
    int mostOutputBytes() {
        return (int)
                Math.min(1 << 30, (8 << 20) + 64L * rows() * (target.columns().size() + 1));
    }

    private static Briefing.Value fixed(String name, double[] values) {
        List<String> items = Arrays.stream(values).mapToObj(Numeral::written).toList();
        return new Briefing.Value(name, items, values.length != 1, false);
    }
}
