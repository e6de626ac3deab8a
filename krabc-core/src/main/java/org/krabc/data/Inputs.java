package org.krabc.data;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What is known of each row before it is simulated: its time, its group and any covariates. Immutable. The columns need
 * distinct names, equal lengths and finite numbers; the methods that add one throw {@link IllegalArgumentException}.
 */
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
    private record Input(String name, Role role, double[] numbers, List<String> texts) implements Serializable {
        int rows() {
            return numbers.length + texts.size();
        }

        String text(int row) {
            return texts.isEmpty() ? written(numbers[row]) : texts.get(row);
        }

        boolean changesAt(int row) {
            return texts.isEmpty()
                    ? numbers[row] != numbers[row - 1]
                    : !text(row).equals(text(row - 1));
        }

        Input select(int[] rows) {
            return texts.isEmpty()
                    ? new Input(
                            name,
                            role,
                            Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray(),
                            texts)
                    : new Input(
                            name,
                            role,
                            numbers,
                            Arrays.stream(rows).mapToObj(texts::get).toList());
        }
    }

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

    /** As {@link #withGroup(String, List)}, for units that are numbered. */
    public Inputs withGroup(String name, double... groups) {
        return with(new Input(name, Role.GROUP, groups.clone(), List.of()));
    }

    /** These inputs, and a number for each row. */
    public Inputs with(String name, double... numbers) {
        return with(new Input(name, Role.COVARIATE, numbers.clone(), List.of()));
    }

    /** These inputs, and a text for each row. */
    public Inputs with(String name, List<String> texts) {
        return with(new Input(name, Role.COVARIATE, new double[0], List.copyOf(texts)));
    }

    /** The names, in the order given. */
    public List<String> names() {
        return Arrays.stream(columns).map(Input::name).toList();
    }

    /** Whether nothing is known. */
    public boolean isEmpty() {
        return columns.length == 0;
    }

    /** Whether this column holds text, not numbers. */
    public boolean isText(String name) {
        return !named(name).texts().isEmpty();
    }

    /** A copy of a column of numbers. */
    public double[] numbers(String name) {
        if (isText(name)) {
            throw new IllegalArgumentException("the input '" + name + "' holds text; read it with texts(name)");
        }
        return named(name).numbers().clone();
    }

    /** Any column as text. Numbers read back exactly, and whole ones have no decimal point. */
    public List<String> texts(String name) {
        Input column = named(name);
        return IntStream.range(0, column.rows()).mapToObj(column::text).toList();
    }

    /** The name of the column of times, if there is one. */
    public Optional<String> timeName() {
        return find(Role.TIME).map(Input::name);
    }

    /** The name of the column of groups, if there is one. */
    public Optional<String> groupName() {
        return find(Role.GROUP).map(Input::name);
    }

    /** When each row was seen, if that is known. */
    public Optional<double[]> times() {
        return timeName().map(this::numbers);
    }

    /** The first row of each group; just row 0 where there are no groups. */
    public int[] groupStarts() {
        return find(Role.GROUP)
                .map(groups -> IntStream.range(0, groups.rows())
                        .filter(row -> row == 0 || groups.changesAt(row))
                        .toArray())
                .orElse(new int[] {0});
    }

    Inputs select(int[] rows) {
        return new Inputs(
                Arrays.stream(columns).map(column -> column.select(rows)).toList());
    }

    /** Checks the number of rows and their order. */
    void requireFor(int rows) {
        require(isEmpty() || columns[0].rows() == rows, "the inputs and the data differ in their number of rows");
        int[] starts = groupStarts();
        find(Role.GROUP).ifPresent(groups -> {
            Set<String> seen = new HashSet<>();
            for (int start : starts) {
                String group = groups.text(start);
                require(seen.add(group), "the rows of the group '" + group + "' are apart; sort the rows by group");
            }
        });
        times().ifPresent(times -> {
            for (int row = 1; row < rows; row++) {
                if (times[row] < times[row - 1] && Arrays.binarySearch(starts, row) < 0) {
                    throw new IllegalArgumentException(
                            "row " + (row + 1) + " is earlier than the one before; sort each group's rows by time");
                }
            }
        });
    }

    private Optional<Input> find(Role role) {
        return Arrays.stream(columns).filter(column -> column.role() == role).findFirst();
    }

    private Input named(String name) {
        return Arrays.stream(columns)
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("there is no input '" + name + "'; the names are " + names()));
    }

    private Inputs with(Input column) {
        String title = "the input '" + column.name() + "'";
        require(!column.name().isBlank(), "an input needs a name");
        require(!names().contains(column.name()), title + " is given twice; rename one");
        require(
                column.role() == Role.COVARIATE || find(column.role()).isEmpty(),
                "give one time and one group at most");
        require(isEmpty() || column.rows() == columns[0].rows(), title + " differs in length from the others");
        require(Arrays.stream(column.numbers()).allMatch(Double::isFinite), title + " holds NaN or an infinite value");
        List<Input> all = new ArrayList<>(List.of(columns));
        all.add(column);
        return new Inputs(all);
    }

    private static String written(double value) {
        boolean extreme = value != 0 && (Math.abs(value) < 1e-15 || Math.abs(value) > 1e15);
        return extreme
                ? Double.toString(value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new IllegalArgumentException(fault);
        }
    }
}
