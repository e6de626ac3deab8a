package org.krabc.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/** The parameters of a simulator, and any constraint across them. Immutable. */
public final class ParameterSpace {
    private static final int MOST_REDRAWS = 100_000;
    private static final int CENTRE_DRAWS = 2000;

    private final List<Parameter> parameters;
    private final Map<String, double[]> fixed;
    private final @Nullable Predicate<Theta> constraint;
    private final Map<String, List<String>> choices;
    private final String[] names;
    private final int[] starts;
    private final Theta centre;

    private ParameterSpace(
            List<Parameter> parameters, Map<String, double[]> fixed, @Nullable Predicate<Theta> constraint) {
        this.fixed = fixed;
        this.parameters = parameters;
        this.constraint = constraint;
        choices = parameters.stream()
                .filter(each -> !each.choices().isEmpty())
                .collect(Collectors.toUnmodifiableMap(Parameter::name, Parameter::choices));
        names = parameters.stream().map(Parameter::name).toArray(String[]::new);
        starts = new int[names.length + 1];
        for (int i = 0; i < names.length; i++) {
            starts[i + 1] = starts[i] + parameters.get(i).size();
        }
        centre = constraint == null ? collect(Parameter::centre) : constrainedCentre();
    }

    /** A space of the given parameters, which need distinct names. */
    public static ParameterSpace of(Parameter... parameters) {
        return of(List.of(parameters));
    }

    /** A space of the given parameters, which need distinct names. */
    public static ParameterSpace of(List<Parameter> parameters) {
        if (parameters.isEmpty()) {
            throw new IllegalArgumentException("there is no parameter to estimate; add at least one");
        }
        Set<String> seen = new HashSet<>();
        for (Parameter parameter : parameters) {
            if (!seen.add(parameter.name())) {
                throw new IllegalArgumentException("two parameters are named '" + parameter.name() + "'; rename one");
            }
        }
        return new ParameterSpace(List.copyOf(parameters), Map.of(), null);
    }

    /** This space, cut to the values that pass a test. Prior draws that fail it are drawn again. */
    public ParameterSpace where(Predicate<Theta> allowed) {
        return new ParameterSpace(parameters, fixed, constraint == null ? allowed : constraint.and(allowed));
    }

    /** This space with a known number or list, which a {@link Theta} gives by name but which is not estimated. */
    public ParameterSpace withFixed(String name, double... values) {
        if (fixed.containsKey(name) || List.of(names).contains(name)) {
            throw new IllegalArgumentException("two parameters are named '" + name + "'; rename one");
        }
        Map<String, double[]> all = new HashMap<>(fixed);
        all.put(name, values.clone());
        return new ParameterSpace(parameters, Map.copyOf(all), constraint);
    }

    /** The names of the known values, in alphabetical order. */
    public List<String> fixedNames() {
        return fixed.keySet().stream().sorted().toList();
    }

    /** Those that are estimated. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** How many numbers a {@link Theta} holds, those of a list counting one by one. */
    public int dimension() {
        return starts[names.length];
    }

    /** One label per number. */
    public List<String> labels() {
        return parameters.stream().flatMap(p -> p.labels().stream()).toList();
    }

    /** The given numbers as a {@link Theta}, valid or not: see {@link #contains}. */
    public Theta theta(double... values) {
        if (values.length != dimension()) {
            throw new IllegalArgumentException("expected the values of " + labels() + ", but got " + values.length);
        }
        return new Theta(names, starts, values.clone(), fixed, choices);
    }

    /** Whether the simulator may be given these values. */
    public boolean contains(Theta theta) {
        double[] values = theta.values();
        for (int i = 0; i < names.length; i++) {
            Parameter parameter = parameters.get(i);
            double sum = 0;
            for (int j = starts[i]; j < starts[i + 1]; j++) {
                if (parameter.nearest(values[j]) != values[j]) {
                    return false;
                }
                sum += values[j];
            }
            if (parameter.isSimplex() && Math.abs(sum - 1) > 1e-9) {
                return false;
            }
        }
        return satisfiesConstraint(theta);
    }

    /** The valid values nearest to the given ones, in the sense of {@link Coordinates#project}. */
    public Theta nearest(double... values) {
        Theta theta = theta(values);
        if (contains(theta)) {
            return theta;
        }
        Coordinates coordinates = coordinates();
        return coordinates.theta(coordinates.of(theta));
    }

    /**
     * The logarithm of the prior's density in the values themselves, up to a constant. It is negative infinity outside
     * the limits, the constraint or the prior's support. A whole number has the mean density of the values that round
     * to it; weights have theirs in all but the last.
     */
    public double logDensity(Theta theta) {
        if (!contains(theta)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] values = theta.values();
        double sum = 0;
        for (int i = 0; i < names.length; i++) {
            sum += parameters.get(i).logDensity(Arrays.copyOfRange(values, starts[i], starts[i + 1]));
        }
        return sum;
    }

    /** A draw from the prior. */
    public Theta draw(UniformRandomProvider random) {
        for (int attempt = 0; attempt < MOST_REDRAWS; attempt++) {
            Theta theta = collect(parameter -> parameter.draw(random));
            if (satisfiesConstraint(theta)) {
                return theta;
            }
        }
        throw new IllegalArgumentException(
                "none of " + MOST_REDRAWS + " draws from the prior meets the constraint; loosen it or move the prior");
    }

    /** Independent draws from the prior. */
    public List<Theta> draw(int count, UniformRandomProvider random) {
        return Stream.generate(() -> draw(random)).limit(count).toList();
    }

    /** The prior's centre: its medians and mean weights, or under a constraint the mean of the valid draws. */
    public Theta centre() {
        return centre;
    }

    /** Coordinates in which all parameters have a comparable scale. */
    public Coordinates coordinates() {
        return new Coordinates(this);
    }

    boolean isConstrained() {
        return constraint != null;
    }

    boolean satisfiesConstraint(Theta theta) {
        return constraint == null || constraint.test(theta);
    }

    private Theta collect(Function<Parameter, double[]> values) {
        return new Theta(
                names,
                starts,
                parameters.stream().map(values).flatMapToDouble(Arrays::stream).toArray(),
                fixed,
                choices);
    }

    private Theta constrainedCentre() {
        List<Theta> draws = draw(CENTRE_DRAWS, RandomSource.XO_RO_SHI_RO_128_PP.create(0L));
        double[] sum =
                draws.stream().map(Theta::values).reduce(MathArrays::ebeAdd).orElseThrow();
        Theta mean = theta(MathArrays.scale(1.0 / CENTRE_DRAWS, sum));
        Theta rounded = collect(
                p -> Arrays.stream(mean.vector(p.name())).map(p::nearest).toArray());
        // The mean of a set that is not convex can lie outside it.
        return contains(rounded) ? rounded : draws.get(0);
    }
}
