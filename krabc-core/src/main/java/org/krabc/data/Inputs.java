package org.krabc.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What is known of each row before it is simulated: its time, its group and any covariates. Immutable. */
public final class Inputs implements Serializable {
    /** Nothing is known. */
    public static final Inputs NONE = new Inputs(List.of());

    private static final long serialVersionUID = 1;

    private enum Role {
        TIME,
        GROUP,
        COVARIATE
    }

    /** It holds numbers or texts, and the other is empty. */
    private record Input(String name, Role role, double[] numbers, List<String> texts) implements Serializable {}

    private final Input[] columns;

    private Inputs(List<Input> columns) {
        this.columns = columns.toArray(Input[]::new);
    }

    /** These inputs, and when each row was seen. */
    public Inputs withTime(String name, double... times) {
        return with(new Input(name, Role.TIME, times.clone(), List.of()));
    }

    /** These inputs, and the unit that each row belongs to. The rows of a unit are neighbours. */
    public Inputs withGroup(String name, List<String> groups) {
        return with(new Input(name, Role.GROUP, new double[0], List.copyOf(groups)));
    }

    /** These inputs, and a number for each row. */
    public Inputs with(String name, double... numbers) {
        return with(new Input(name, Role.COVARIATE, numbers.clone(), List.of()));
    }

    /** The names, in the order given. */
    public List<String> names() {
        return Arrays.stream(columns).map(Input::name).toList();
    }

    /** When each row was seen, if that is known. */
    public Optional<double[]> times() {
        return find(Role.TIME).map(time -> time.numbers().clone());
    }

    /** The first row of each group; just row 0 where there are no groups. */
    public int[] groupStarts() {
        return find(Role.GROUP)
                .map(Input::texts)
                .map(groups -> IntStream.range(0, groups.size())
                        .filter(row -> row == 0 || !groups.get(row).equals(groups.get(row - 1)))
                        .toArray())
                .orElse(new int[] {0});
    }

    private Optional<Input> find(Role role) {
        return Arrays.stream(columns).filter(column -> column.role() == role).findFirst();
    }

    private Inputs with(Input column) {
        List<Input> all = new ArrayList<>(List.of(columns));
        all.add(column);
        return new Inputs(all);
    }
}
