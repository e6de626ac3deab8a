package org.krabc.bench.compare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.InputException;
import org.krabc.bench.compare.Run.Row;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.fit.internal.console.Names;
import org.krabc.io.table.Numeral;

/**
 * The values that {@code --set} and {@code --budget} give to methods. Each combination of a method's values is a row.
 *
 * @param values by method, and then by setting
 */
public record Sweep(Map<String, Map<String, List<String>>> values) {
    /** The most trials of a run that has a sweep, and the most rows. */
    public static final int MOST_TRIALS = 100_000;

    public static final int MOST_ROWS = 1000;
    private static final int MOST_SIMULATIONS = 200_000;

    /** Reads options such as {@code kr-abc.delta=1e-4,1e-2}, or throws an {@link InputException}. */
    public static Sweep of(List<String> options, List<Integer> budgets, List<Method> methods, ExperimentSource source) {
        Map<String, Map<String, List<String>>> values = new LinkedHashMap<>();
        List<String> names = methods.stream().map(Method::name).toList();
        for (String option : options) {
            String key = StringUtils.substringBefore(option, "=").strip();
            String name = StringUtils.substringBeforeLast(key, ".");
            String setting = StringUtils.substringAfterLast(key, ".");
            if (setting.isEmpty() || !option.contains("=")) {
                throw new InputException(
                        "--set " + option + ": write METHOD.SETTING=A,B,..., as in kr-abc.delta=1e-4,1e-2");
            }
            if (!names.contains(name)) {
                throw new InputException("--set " + option + ": '" + name
                        + "' is not among the methods of this command; " + Names.hint(name, names));
            }
            List<String> typed = List.of(StringUtils.substringAfter(option, "=").split(",", -1));
            add(values, "--set " + key, methods.get(names.indexOf(name)), setting, typed, source);
        }
        for (Method method : budgets.isEmpty() ? List.<Method>of() : methods) {
            add(
                    values,
                    "--budget",
                    method,
                    Row.BUDGET,
                    budgets.stream().map(String::valueOf).toList(),
                    source);
        }
        return new Sweep(values);
    }

    private static void add(
            Map<String, Map<String, List<String>>> values,
            String place,
            Method method,
            String setting,
            List<String> typed,
            ExperimentSource source) {
        values.computeIfAbsent(method.name(), any -> new TreeMap<>())
                .merge(
                        setting,
                        typed.stream()
                                .map(each -> checked(place, method, setting, each.strip(), source))
                                .distinct()
                                .toList(),
                        (first, more) -> Stream.concat(first.stream(), more.stream())
                                .distinct()
                                .toList());
    }

    /** A number gets one spelling, so that 1e-2 and 0.01 are one row. A program's value stays as it was typed. */
    private static String checked(String place, Method method, String setting, String typed, ExperimentSource source) {
        boolean outside = Methods.find(method.name()).isEmpty();
        if (outside && !setting.equals(Row.BUDGET)) {
            if (!source.hasPlaceholder(method.name(), setting)
                    || setting.equals(Row.BATCH)
                    || !typed.matches("\\P{C}+")) {
                throw new InputException(place + ": give values for a {" + setting
                        + "} in the program's command, under any name but batch");
            }
            return typed;
        }
        Numeral numeral = Numeral.parse(typed);
        if (numeral == null) {
            throw new InputException(
                    place + ": '" + typed + "' is not a number; list numbers with commas between them");
        }
        if (setting.equals(Row.BUDGET) || (setting.equals(Row.BATCH) && Methods.hasBatch(method))) {
            if (numeral.value() % 1 != 0 || !(numeral.value() >= 1 && numeral.value() <= MOST_SIMULATIONS)) {
                throw new InputException(
                        place + " must be a whole number from 1 to " + MOST_SIMULATIONS + ", but it is " + typed);
            }
        } else {
            method.requireValue(place, setting, numeral.value());
        }
        return Numeral.written(numeral.value());
    }

    /** The same lists as the grid of a search, by method. A search starts in the middle of each. */
    public Map<String, List<Method.Setting>> grids() {
        Map<String, List<Method.Setting>> grids = new LinkedHashMap<>();
        values.forEach((method, lists) -> lists.forEach((setting, list) -> {
            if (List.of(Row.BUDGET, Row.BATCH).contains(setting)
                    || !list.stream().allMatch(Numeral::isNumber)) {
                throw new InputException(
                        "--set " + method + "." + setting
                                + ": tune searches only numbers, and neither the budget nor the batch; sweep this with compare");
            }
            List<Double> candidates = list.stream()
                    .map(each -> Objects.requireNonNull(Numeral.parse(each)).value())
                    .sorted()
                    .distinct()
                    .toList();
            grids.computeIfAbsent(method, any -> new ArrayList<>())
                    .add(new Method.Setting(setting, candidates, candidates.get(candidates.size() / 2)));
        }));
        return grids;
    }

    /** The run with a row for each combination, or an {@link InputException} that gives its size if that is too large. */
    public Run applyTo(Run run) {
        if (values.isEmpty()) {
            return run;
        }
        BigInteger rows = BigInteger.ZERO;
        BigInteger trials = BigInteger.ZERO;
        for (Row row : run.methods()) {
            BigInteger count = of(row).values().stream()
                    .map(list -> BigInteger.valueOf(list.size()))
                    .reduce(BigInteger.ONE, BigInteger::multiply);
            rows = rows.add(count);
            trials = trials.add(count.multiply(BigInteger.valueOf(run.experiments().stream()
                    .mapToLong(plan -> plan.trials(row.name()))
                    .sum())));
        }
        if (rows.compareTo(BigInteger.valueOf(MOST_ROWS)) > 0
                || trials.compareTo(BigInteger.valueOf(MOST_TRIALS)) > 0) {
            throw new InputException("this sweep has " + trials + " trials in " + rows + " rows, and the limits are "
                    + MOST_TRIALS + " and " + MOST_ROWS + "; give fewer values, experiments or --trials");
        }
        Map<Row, Row> sources = new LinkedHashMap<>();
        run.methods().forEach(row -> combinations(of(row)).forEach(each -> sources.put(row.with(each), row)));
        return run.with(sources, UnaryOperator.identity());
    }

    private Map<String, List<String>> of(Row row) {
        return values.getOrDefault(row.name(), Map.of());
    }

    private static List<Map<String, String>> combinations(Map<String, List<String>> lists) {
        List<Map<String, String>> all = List.of(Map.of());
        for (Map.Entry<String, List<String>> list : lists.entrySet()) {
            List<Map<String, String>> longer = new ArrayList<>();
            for (Map<String, String> start : all) {
                for (String value : list.getValue()) {
                    Map<String, String> combination = new TreeMap<>(start);
                    combination.put(list.getKey(), value);
                    longer.add(combination);
                }
            }
            all = longer;
        }
        return all;
    }
}
