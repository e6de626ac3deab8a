package org.krabc.fit.internal.problem;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.fit.internal.console.Names;
import org.krabc.space.Prior;

/** Reads a prior such as {@code uniform(0, 1)}. A fault is an {@link IllegalArgumentException}. */
final class Priors {
    private static final Pattern CALL = Pattern.compile("(?s)\\s*([\\w-]+)\\s*\\((.*)\\)\\s*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern MEAN_AND_COVARIANCE =
            Pattern.compile("(?s)\\s*\\[([^\\[\\]]*)]\\s*,\\s*\\[\\s*\\[(.*)]\\s*]\\s*");
    private static final Pattern BETWEEN_ROWS = Pattern.compile("]\\s*,\\s*\\[");

    /** The factory takes what stands between the brackets, and throws a NumberFormatException if that is amiss. */
    private record Family(String name, String arguments, Function<String, Prior> factory) {

        static Family of(String name, String arguments, Function<double[], Prior> factory) {
            return new Family(name, arguments, text -> {
                double[] numbers = numbers(text);
                require(arguments.endsWith("...") || numbers.length == arguments.split(",", -1).length);
                return factory.apply(numbers);
            });
        }
    }

    private static final List<Family> FAMILIES = List.of(
            Family.of("uniform", "low, high", x -> Prior.uniform(x[0], x[1])),
            Family.of("loguniform", "low, high", x -> Prior.logUniform(x[0], x[1])),
            Family.of("normal", "mean, sd", x -> Prior.normal(x[0], x[1])),
            Family.of("halfnormal", "sd", x -> Prior.halfNormal(x[0])),
            Family.of("student", "freedom, centre, scale", x -> Prior.student(x[0], x[1], x[2])),
            Family.of("cauchy", "centre, scale", x -> Prior.cauchy(x[0], x[1])),
            Family.of("halfcauchy", "scale", x -> Prior.halfCauchy(x[0])),
            Family.of("lognormal", "mu, sigma", x -> Prior.logNormal(x[0], x[1])),
            Family.of("exponential", "mean", x -> Prior.exponential(x[0])),
            Family.of("gamma", "shape, scale", x -> Prior.gamma(x[0], x[1])),
            Family.of("beta", "a, b", x -> Prior.beta(x[0], x[1])),
            Family.of("dirichlet", "a1, a2, ...", Prior::dirichlet),
            new Family("mvnormal", "[mean1, mean2], [[var1, cov], [cov, var2]]", Priors::multivariateNormal));

    private Priors() {}

    static Prior parse(String text) {
        Matcher call =
                CALL.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-'));
        if (!call.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a prior; write it like \"uniform(0, 1)\"");
        }
        String name = call.group(1).toLowerCase(Locale.ROOT);
        Family family = FAMILIES.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no prior '" + call.group(1) + "'; "
                        + Names.hint(name, FAMILIES.stream().map(Family::name).toList())));
        try {
            return family.factory().apply(call.group(2));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' does not fit " + name + "(" + family.arguments()
                            + "); give finite numbers, with decimal points",
                    e);
        }
    }

    private static Prior multivariateNormal(String arguments) {
        Matcher parts = MEAN_AND_COVARIANCE.matcher(arguments);
        require(parts.matches());
        return Prior.multivariateNormal(
                numbers(parts.group(1)),
                BETWEEN_ROWS.splitAsStream(parts.group(2)).map(Priors::numbers).toArray(double[][]::new));
    }

    private static double[] numbers(String list) {
        List<String> items =
                Arrays.stream(list.split(",", -1)).map(String::strip).toList();
        require(items.stream().allMatch(NUMBER.asMatchPredicate()));
        return items.stream().mapToDouble(Double::parseDouble).toArray();
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new NumberFormatException();
        }
    }
}
