package org.krabc.fit.internal.problem;

import java.util.ServiceLoader;
import org.krabc.data.Data;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;

/** The models that a problem file can name. They are no part of this module, so a {@link ServiceLoader} finds them. */
public interface BuiltInModels {
    /** The model that the section names, once it is seen to suit the parameters and the data. */
    Simulator read(Section section, Section parameters, ParameterSpace space, Data observed);

    static BuiltInModels find(Section section) {
        return ServiceLoader.load(BuiltInModels.class)
                .findFirst()
                .orElseThrow(() -> section.error(
                        "model", "the built-in models are in krabc-bench; add it to the class path, or give a class"));
    }
}
