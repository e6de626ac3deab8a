package org.krabc.bench.cli;

import org.krabc.InputException;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.fit.internal.console.Names;

/** Checks of the values that several commands take. */
final class Arguments {
    private Arguments() {}

    static void requireCount(String option, long value, int most) {
        if (value < 1 || value > most) {
            throw new InputException(option + " is " + value + "; give a number from 1 to " + most);
        }
    }

    static Method method(String option, String name) {
        if (name.equals("auto-no-herding")) {
            throw new InputException(
                    option + ": kr-abc-auto no longer herds, so auto-no-herding is gone; use kr-abc-auto");
        }
        return Methods.find(name)
                .orElseThrow(() -> new InputException(option + ": there is no method '" + name + "'; "
                        + Names.hint(
                                name, Methods.known().stream().map(Method::name).toList())));
    }
}
