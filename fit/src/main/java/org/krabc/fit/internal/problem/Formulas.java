package org.krabc.fit.internal.problem;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.krabc.space.Theta;

/** The [derived] section: numbers that follow from the parameters, and from those above them. */
public final class Formulas {
    private final Map<String, Expression.Term> terms = new LinkedHashMap<>();

    private Formulas() {}

    public static Formulas read(Section top, Parameters parameters) {
        Formulas formulas = new Formulas();
        if (top.has("derived")) {
            Section section = top.section("derived", "[derived]");
            section.keys().forEach(name -> formulas.add(section, name, parameters));
        }
        return formulas;
    }

    private void add(Section section, String name, Parameters parameters) {
        if (parameters.names().contains(name)
                || parameters.fixed().stream().anyMatch(value -> value.name().equals(name))) {
            throw section.error(name, "'" + name + "' is the name of a parameter; give this another");
        }
        if (!name.matches("[^\\s\\d\\p{Cc}]\\P{Cc}*")) {
            throw section.error(name, "'" + name + "' cannot name a number; start with a letter");
        }
        try {
            terms.put(
                    name,
                    Expression.of(section.text(name).orElseThrow(), "formula", parameters.space(), names())
                            .number());
        } catch (IllegalArgumentException e) {
            throw section.error(name, String.valueOf(e.getMessage()));
        }
    }

    /** In the order of the file. */
    public List<String> names() {
        return List.copyOf(terms.keySet());
    }

    /** Each one's value, in that order. */
    public double[] at(Theta theta) {
        Expression.Values values = values(theta);
        return names().stream().mapToDouble(name -> values.of(name)[0]).toArray();
    }

    /** The parameters, and what is derived from them. */
    Expression.Values values(Theta theta) {
        Map<String, double[]> derived = new HashMap<>();
        Expression.Values values =
                name -> Optional.ofNullable(derived.get(name)).orElseGet(() -> theta.vector(name));
        terms.forEach((name, term) -> derived.put(name, new double[] {term.applyAsDouble(values)}));
        return values;
    }
}
