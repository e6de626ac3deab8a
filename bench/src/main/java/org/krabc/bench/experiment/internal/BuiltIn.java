package org.krabc.bench.experiment.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.fit.internal.console.Names;
import org.krabc.fit.internal.problem.BuiltInModels;
import org.krabc.fit.internal.problem.Section;
import org.krabc.models.blowfly.Blowfly;
import org.krabc.models.gaussian.Gaussian;
import org.krabc.models.mixture.Mixture;
import org.krabc.models.stable.StableLaw;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** A model that a problem file can name, in a form that can be sent to a cluster. */
public record BuiltIn(Model model, int rows, int columns) implements Simulator, Serializable {
    private static final String WEIGHTS = "phi";

    /** What the problem file's reader finds. */
    public static final class Provider implements BuiltInModels {
        @Override
        public Simulator read(Section section, Section parameters, ParameterSpace space, Data observed) {
            return BuiltIn.read(section, parameters, space, observed);
        }
    }

    /** The choices. */
    public enum Model {
        BLOWFLY,
        GAUSSIAN,
        MIXTURE,
        STABLE;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The model that the section names, once it is seen to fit the parameters and the data. */
    private static Simulator read(Section section, Section parameters, ParameterSpace space, Data observed) {
        Model model =
                section.choice("model", List.of(Model.values()), Model::word).orElseThrow();
        String title = "the model '" + model.word() + "'";
        if (observed.kind() == Data.Kind.SUMMARY) {
            throw section.error("model", title + " gives rows, not a summary; change the kind under [data]");
        }
        if ((model == Model.BLOWFLY || model == Model.MIXTURE) && observed.columns() > 1) {
            throw section.error(
                    "model",
                    title + " gives one column, but the data have " + observed.columns()
                            + "; choose one with columns = [...] under [data]");
        }
        if (observed.rowsVary()
                || IntStream.range(0, observed.columns())
                        .anyMatch(j -> !observed.categories(j).isEmpty())) {
            throw section.error(
                    "model", title + " gives a fixed number of rows of numbers; use a simulator of your own");
        }
        BuiltIn builtIn = new BuiltIn(model, observed.rows(), observed.columns());
        List<String> needed = builtIn.names(space);
        List<String> missing = new ArrayList<>(needed);
        for (String name : space.fixedNames()) {
            if (!missing.remove(name)) {
                throw parameters.error(name, title + " has no parameter '" + name + "'; " + Names.hint(name, needed));
            }
            if ((space.centre().vector(name).length > 1) != name.equals(WEIGHTS)) {
                throw parameters.error(
                        name, "'" + name + "' must be " + (name.equals(WEIGHTS) ? "a list" : "one number"));
            }
        }
        for (Parameter parameter : space.parameters()) {
            String name = parameter.name();
            if (!missing.remove(name)) {
                throw parameters.error(name, title + " has no parameter '" + name + "'; " + Names.hint(name, needed));
            }
            if (parameter.isList() && !parameter.isSimplex()) {
                throw parameters.error(name, "'" + name + "' is one number in " + title + "; give it a prior for one");
            }
            if (parameter.isSimplex() != name.equals(WEIGHTS)) {
                throw parameters.error(
                        name,
                        "'" + name + "' needs a prior that is " + (parameter.isSimplex() ? "not " : "") + "dirichlet");
            }
        }
        if (!missing.isEmpty()) {
            throw parameters.error(title + " also needs " + String.join(", ", missing) + "; add a prior for each");
        }
        // Methods that use derivatives know the stable law by its type.
        return model == Model.STABLE ? builtIn.create() : builtIn;
    }

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return create().simulate(theta, random);
    }

    private Simulator create() {
        return switch (model) {
            case BLOWFLY -> new Blowfly(rows);
            case GAUSSIAN -> new Gaussian(columns, rows);
            case MIXTURE -> new Mixture(rows);
            case STABLE -> new StableLaw(columns, rows);
        };
    }

    private List<String> names(ParameterSpace space) {
        return switch (model) {
            case BLOWFLY -> Blowfly.space().labels();
            case GAUSSIAN -> new Gaussian(columns, rows).names();
            case MIXTURE -> mixtureNames(space);
            case STABLE ->
                columns == 1 ? List.of("alpha", "scale") : StableLaw.space().labels();
        };
    }

    private static List<String> mixtureNames(ParameterSpace space) {
        int components = space.fixedNames().contains(WEIGHTS)
                ? space.centre().vector(WEIGHTS).length
                : space.parameters().stream().mapToInt(Parameter::size).reduce(2, Math::max);
        List<String> names = new ArrayList<>(List.of(WEIGHTS));
        for (int k = 1; k <= components; k++) {
            names.add("mu" + k);
        }
        return names;
    }
}
