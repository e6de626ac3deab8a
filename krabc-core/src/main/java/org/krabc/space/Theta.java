package org.krabc.space;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A value for every parameter of a space. Immutable. */
public final class Theta implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] names;
    /** Parameter i owns the values from starts[i] up to starts[i + 1]. */
    private final int[] starts;

    private final double[] values;

    @SuppressWarnings("serial") // An immutable map, which is serialisable.
    private final Map<String, double[]> fixed;

    @SuppressWarnings("serial") // Likewise.
    private final Map<String, List<String>> choices;

    Theta(
            String[] names,
            int[] starts,
            double[] values,
            Map<String, double[]> fixed,
            Map<String, List<String>> choices) {
        this.choices = choices;
        this.names = names;
        this.starts = starts;
        this.values = values;
        this.fixed = fixed;
    }

    /** The value of a parameter that is a single number, estimated or fixed. */
    public double get(String name) {
        double[] numbers = vector(name);
        if (numbers.length != 1) {
            throw new IllegalArgumentException("'" + name + "' is a list; read it with vector(name)");
        }
        return numbers[0];
    }

    /** A copy of the numbers of one parameter, estimated or fixed: its list, or its single value. */
    public double[] vector(String name) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(name)) {
                return Arrays.copyOfRange(values, starts[i], starts[i + 1]);
            }
        }
        double[] known = fixed.get(name);
        if (known == null) {
            throw new IllegalArgumentException("there is no parameter '" + name + "'; the names are " + names());
        }
        return known.clone();
    }

    /** The word of a {@link Parameter#choice}; empty for any other parameter. */
    public Optional<String> word(String name) {
        return Optional.ofNullable(choices.get(name)).map(words -> words.get((int) get(name)));
    }

    /** A copy of all estimated numbers, in the order of {@link ParameterSpace#labels}. */
    public double[] values() {
        return values.clone();
    }

    /** The names of the estimated parameters, in order. */
    public List<String> names() {
        return List.of(names);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Theta that && Arrays.equals(names, that.names) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.stream(names).map(this::describe).collect(Collectors.joining(", "));
    }

    private String describe(String name) {
        double[] vector = vector(name);
        return name + " = "
                + word(name).orElse(vector.length == 1 ? Double.toString(vector[0]) : Arrays.toString(vector));
    }
}
