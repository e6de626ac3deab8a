package org.krabc.bench.fit.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.krabc.bench.console.Names;
import org.krabc.bench.fit.internal.Digits;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

/**
 * The [parameters] section.
 *
 * @param definitions each parameter in words, by name
 */
public record Parameters(ParameterSpace space, Map<String, String> definitions) {
    private static final int MOST_NUMBERS = 500;
    private static final Pattern CALL = Pattern.compile("\\s*([\\w-]+)\\s*\\((.*)\\)\\s*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private record Family(String name, String arguments, Function<double[], Prior> factory) {}

    private static final List<Family> FAMILIES = List.of(
            new Family("uniform", "low, high", x -> Prior.uniform(x[0], x[1])),
            new Family("loguniform", "low, high", x -> Prior.logUniform(x[0], x[1])),
            new Family("normal", "mean, sd", x -> Prior.normal(x[0], x[1])),
            new Family("lognormal", "mu, sigma", x -> Prior.logNormal(x[0], x[1])),
            new Family("gamma", "shape, scale", x -> Prior.gamma(x[0], x[1])),
            new Family("beta", "a, b", x -> Prior.beta(x[0], x[1])),
            new Family("dirichlet", "a1, a2, ...", Prior::dirichlet));

    public static Parameters read(Section section) {
        List<Parameter> parameters = new ArrayList<>();
        Map<String, String> definitions = new LinkedHashMap<>();
        for (String name : section.keys()) {
            if (!name.matches("[^\\s{}\\[\\]\\p{Cc}]([^{}\\[\\]\\p{Cc}]*)")) {
                throw section.error(name, "'" + name + "' cannot name a parameter; leave out braces and brackets");
            }
            Parameter parameter;
            String prior;
            if (section.isText(name)) {
                prior = section.text(name).orElseThrow();
                parameter = Parameter.of(name, prior(section, name, prior));
            } else {
                Section entry = section.section(name, "the parameter '" + name + "'");
                entry.allowOnly("prior", "min", "max", "integer");
                prior = entry.text("prior")
                        .orElseThrow(() ->
                                entry.error("'" + name + "' has no prior; add prior = \"uniform(0, 1)\" or the like"));
                parameter = limited(entry, name, prior(entry, "prior", prior));
            }
            parameters.add(parameter);
            definitions.put(name, define(parameter, prior));
        }
        if (parameters.isEmpty()) {
            throw section.error("[parameters] is empty; add a line such as rate = { prior = \"lognormal(0, 1)\" }");
        }
        if (parameters.stream().mapToInt(Parameter::size).sum() > MOST_NUMBERS) {
            throw section.error(
                    "there are more than " + MOST_NUMBERS + " numbers to estimate, which is the limit; fix some");
        }
        return new Parameters(ParameterSpace.of(parameters), definitions);
    }

    public List<String> names() {
        return List.copyOf(definitions.keySet());
    }

    private static Parameter limited(Section entry, String name, Prior prior) {
        Parameter parameter = Parameter.of(name, prior);
        double min = entry.number("min").orElse(parameter.min());
        double max = entry.number("max").orElse(parameter.max());
        boolean integer = entry.flag("integer");
        try {
            parameter = entry.has("min") || entry.has("max") ? parameter.withLimits(min, max) : parameter;
            return integer ? parameter.integer() : parameter;
        } catch (IllegalArgumentException e) {
            throw entry.error(String.valueOf(e.getMessage()));
        }
    }

    private static Prior prior(Section section, String key, String text) {
        Matcher call = CALL.matcher(text);
        if (!call.matches()) {
            throw section.error(key, "'" + text + "' is not a prior; write it like \"uniform(0, 1)\"");
        }
        String name = call.group(1).toLowerCase(Locale.ROOT);
        Family family = FAMILIES.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> section.error(
                        key,
                        "there is no prior '" + call.group(1) + "'; "
                                + Names.hint(
                                        name,
                                        FAMILIES.stream().map(Family::name).toList())));
        List<String> arguments =
                Arrays.stream(call.group(2).split(",", -1)).map(String::strip).toList();
        boolean counted = family.arguments().endsWith("...") || arguments.size() == 2;
        if (!counted || !arguments.stream().allMatch(NUMBER.asMatchPredicate())) {
            throw section.error(
                    key,
                    "'" + text + "' does not fit " + name + "(" + family.arguments()
                            + "); give finite numbers, with decimal points");
        }
        try {
            return family.factory()
                    .apply(arguments.stream().mapToDouble(Double::parseDouble).toArray());
        } catch (IllegalArgumentException e) {
            throw section.error(key, String.valueOf(e.getMessage()));
        }
    }

    private static String define(Parameter parameter, String prior) {
        Parameter plain = Parameter.of(parameter.name(), parameter.prior());
        boolean limited = parameter.min() != plain.min() || parameter.max() != plain.max();
        return prior.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replace(",", ", ")
                + (parameter.isInteger() ? ", whole" : "")
                + (limited ? ", from " + Digits.exact(parameter.min()) + " to " + Digits.exact(parameter.max()) : "");
    }
}
