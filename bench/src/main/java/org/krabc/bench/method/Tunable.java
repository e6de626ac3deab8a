package org.krabc.bench.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.krabc.Estimator;
import org.krabc.bench.method.Method.Context;
import org.krabc.bench.method.Method.Origin;
import org.krabc.bench.method.Method.Setting;

/** Builds a {@link Method} from an estimator's defaults, tying each setting to the call that applies it. */
record Tunable<E extends Estimator>(List<Setting> settings, Function<Context, E> factory) {

    static <E extends Estimator> Tunable<E> of(E defaults) {
        return new Tunable<>(List.of(), context -> defaults);
    }

    /** Passes on the batch size, where an experiment prescribes one. */
    Tunable<E> batch(BiFunction<E, Integer, E> with) {
        return new Tunable<>(settings, context -> {
            E estimator = factory.apply(context);
            return context.batch().isPresent()
                    ? with.apply(estimator, context.batch().getAsInt())
                    : estimator;
        });
    }

    /** Passes on that data sets are to be compared by their rows, as the paper does where it has no histogram. */
    Tunable<E> energy(UnaryOperator<E> with) {
        return new Tunable<>(settings, context -> {
            E estimator = factory.apply(context);
            return context.energy() ? with.apply(estimator) : estimator;
        });
    }

    /** Adds a setting, whose {@code start} must be the estimator's default. */
    Tunable<E> setting(String name, List<Double> candidates, double start, BiFunction<E, Double, E> with) {
        List<Setting> all = Stream.concat(settings.stream(), Stream.of(new Setting(name, candidates, start)))
                .toList();
        return new Tunable<>(all, context -> {
            E estimator = factory.apply(context);
            Double value = context.values().get(name);
            return value == null ? estimator : with.apply(estimator, value);
        });
    }

    /** Adds a setting whose default is a rule, not a number. The candidate 0 stands for that rule. */
    Tunable<E> settingOrRule(String name, List<Double> sizes, BiFunction<E, Double, E> with) {
        List<Double> candidates = Stream.concat(Stream.of(0.0), sizes.stream()).toList();
        return setting(
                name, candidates, 0, (estimator, value) -> value == 0 ? estimator : with.apply(estimator, value));
    }

    /** Lets a search widen the last setting's candidates this far. */
    Tunable<E> within(double least, double most) {
        List<Setting> all = new ArrayList<>(settings);
        Setting last = all.remove(all.size() - 1);
        all.add(new Setting(last.name(), last.candidates(), last.start(), least, most));
        return new Tunable<>(List.copyOf(all), factory);
    }

    Method method(String name, String description, Origin origin) {
        return Method.of(name, description, origin, settings, factory::apply);
    }
}
