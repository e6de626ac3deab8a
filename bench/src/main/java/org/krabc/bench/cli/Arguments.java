package org.krabc.bench.cli;

import java.util.Map;
import org.krabc.InputException;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.fit.internal.console.Names;

/** Checks of the values that several commands take. */
final class Arguments {
    /** The ablations of stages that are gone, with what each stage did. */
    private static final Map<String, String> GONE =
            Map.of("auto-no-herding", "herds", "auto-no-check", "corrects its bias");

    private Arguments() {}

    static void requireCount(String option, long value, int most) {
        if (value < 1 || value > most) {
            throw new InputException(option + " is " + value + "; give a number from 1 to " + most);
        }
    }

    static Method method(String option, String name) {
        if (GONE.containsKey(name)) {
            throw new InputException(option + ": kr-abc-auto no longer " + GONE.get(name) + ", so " + name
                    + " is gone; use kr-abc-auto");
        }
        return Methods.find(name)
                .orElseThrow(() -> new InputException(option + ": there is no method '" + name + "'; "
                        + Names.hint(
                                name, Methods.known().stream().map(Method::name).toList())));
    }
}
