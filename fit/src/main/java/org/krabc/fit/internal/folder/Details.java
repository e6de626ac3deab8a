package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.krabc.Estimate;
import org.krabc.Uncertainty;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.problem.Measured;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.simulation.Seeds;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * What the page shows beside the result, so that it can be drawn again without the problem's files.
 *
 * @param title the problem file's name
 * @param priors one for each estimated number
 * @param trace what the method would have answered after each iteration of the last leg
 * @param draws a row for each draw from the posterior, if the method gives any
 * @param uncertainty a row for each draw of the estimate's {@link Uncertainty}; absent before format 3
 * @param noise the {@link Uncertainty#noise}
 * @param minima the lowest of {@link Estimate#minima}
 */
public record Details(
        String title,
        Observations observed,
        List<Marginal> priors,
        List<double[]> trace,
        @JsonSetter(nulls = Nulls.SET) @Nullable Extent draws,
        @JsonSetter(nulls = Nulls.SET) @Nullable Extent uncertainty,
        @JsonSetter(nulls = Nulls.SET) @Nullable Extent noise,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Minimum> minima) {
    private static final int MOST_MINIMA = 8;
    private static final int QUANTILES = 100;
    private static final int PRIOR_DRAWS = 4000;

    /** They put the ends of an interval within 1% of its width. */
    private static final int FEWEST_DRAWS = 4000;

    /**
     * The data as the estimator saw them.
     *
     * @param account which rows and columns of which file they are
     * @param errors the known standard deviation of each cell, or 0; absent if nothing is known of any
     * @param censoring as {@link Data#censoring} gives it; absent with the errors
     * @param ordered whether each row has a place of its own, by its time or its inputs
     * @param groups in the order of the rows; none if the rows are not grouped
     */
    public record Observations(
            String account,
            Data.Kind kind,
            List<Column> columns,
            boolean rowsVary,
            Extent values,
            @JsonSetter(nulls = Nulls.SET) @Nullable Extent errors,
            @JsonSetter(nulls = Nulls.SET) @Nullable Extent censoring,
            boolean ordered,
            RowPositions places,
            List<Group> groups) {

        static Observations of(Observed observed, Reduction reduction, RunFolder folder) {
            Data seen = reduction.apply(observed.data());
            Inputs inputs = seen.inputs();
            String kept = reduction.description();
            return new Observations(
                    observed.account() + (kept.isEmpty() ? "" : " Reduced to " + kept + "."),
                    seen.kind(),
                    IntStream.range(0, seen.columns())
                            .mapToObj(j -> new Column(observed.labels().get(j), seen.categories(j)))
                            .toList(),
                    seen.rowsVary(),
                    folder.keep(seen),
                    seen.hasMeasurements() ? folder.keep(cells(seen, seen::error)) : null,
                    seen.hasMeasurements() ? folder.keep(cells(seen, seen::censoring)) : null,
                    seen.kind() == Data.Kind.SERIES || !inputs.isEmpty(),
                    RowPositions.of(observed, reduction),
                    inputs.groupName().map(name -> groups(inputs, name)).orElse(List.of()));
        }

        /** Their values, with the columns' labels and categories. */
        public Data data(StoredRun run) {
            Data data = run.table(values, kind)
                    .withColumnLabels(columns.stream().map(Column::label).toList());
            for (int j = 0; j < columns.size(); j++) {
                data = columns.get(j).categories().isEmpty()
                        ? data
                        : data.withCategories(j, columns.get(j).categories());
            }
            if (errors != null && censoring != null) {
                Data deviations = run.table(errors, kind);
                Data sides = run.table(censoring, kind);
                for (int j = 0; j < columns.size(); j++) {
                    double[] side = sides.column(j);
                    data = Measured.annotate(data, j, deviations.column(j), row -> (int) side[row]);
                }
            }
            return rowsVary ? data.withVaryingRows() : data;
        }

        private static Data cells(Data data, ToDoubleBiFunction<Integer, Integer> value) {
            return Data.ofColumns(
                    data.kind(),
                    IntStream.range(0, data.columns())
                            .mapToObj(j -> IntStream.range(0, data.rows())
                                    .mapToDouble(row -> value.applyAsDouble(row, j))
                                    .toArray())
                            .toArray(double[][]::new));
        }

        private static List<Group> groups(Inputs inputs, String name) {
            List<String> texts = inputs.texts(name);
            return Arrays.stream(inputs.groupStarts())
                    .mapToObj(row -> new Group(name + " " + texts.get(row), row))
                    .toList();
        }
    }

    /** A column of the data, with the words that its numbers stand for if it holds categories. */
    public record Column(String label, List<String> categories) {}

    /** A {@link org.krabc.LocalMinimum}. */
    public record Minimum(double[] values, double deviance, int starts) {}

    /** The rows of one unit, which last until the next begins. */
    public record Group(String label, int firstRow) {}

    /**
     * The prior of one number.
     *
     * @param quantiles at the middles of equal steps of probability
     */
    public record Marginal(boolean whole, boolean logarithmic, double[] quantiles) {}

    /** Adds the tables among them to the folder's outputs, with at least so many draws of the uncertainty. */
    public static Details of(
            String title,
            ParameterSpace space,
            Observed observed,
            Reduction reduction,
            Estimate estimate,
            int count,
            RunFolder folder) {
        Function<List<Theta>, Extent> keep = thetas ->
                folder.keep(Data.sample(thetas.stream().map(Theta::values).toArray(double[][]::new)));
        Extent draws = estimate.draws().isEmpty() ? null : keep.apply(estimate.draws());
        Optional<Uncertainty> open = estimate.uncertainty();
        return new Details(
                title,
                Observations.of(observed, reduction, folder),
                marginals(space),
                estimate.trace().stream().map(step -> step.estimate().values()).toList(),
                draws,
                estimate.draws().size() >= FEWEST_DRAWS
                        ? draws
                        : open.map(known -> known.draw(
                                        Math.max(count, FEWEST_DRAWS),
                                        Seeds.generator(Seeds.derive(folder.settings.seed(), "draws"))))
                                .map(keep)
                                .orElse(null),
                open.flatMap(Uncertainty::noise).map(folder::keep).orElse(null),
                estimate.minima().stream()
                        .limit(MOST_MINIMA)
                        .map(each -> new Minimum(each.theta().values(), each.deviance(), each.starts()))
                        .toList());
    }

    /** Values that are spread as the estimate is uncertain, if the folder has any. */
    public Optional<Data> spread(StoredRun run) {
        return Optional.ofNullable(uncertainty == null ? draws : uncertainty)
                .map(block -> run.table(block, Data.Kind.SAMPLE));
    }

    private static List<Marginal> marginals(ParameterSpace space) {
        List<Parameter> numbers = space.parameters().stream()
                .flatMap(parameter -> parameter.elements().stream())
                .toList();
        boolean exact = numbers.stream().allMatch(number -> number.prior() instanceof Prior.Scalar);
        List<Theta> draws = exact ? List.of() : space.draw(PRIOR_DRAWS, Seeds.generator(0));
        return IntStream.range(0, numbers.size())
                .mapToObj(i -> numbers.get(i).prior() instanceof Prior.Scalar scalar
                        ? new Marginal(numbers.get(i).isInteger(), scalar.logarithmic(), quantiles(numbers.get(i)))
                        : new Marginal(false, false, quantiles(draws, i)))
                .toList();
    }

    private static double[] quantiles(Parameter parameter) {
        return IntStream.range(0, QUANTILES)
                .mapToDouble(k -> parameter.quantile((k + 0.5) / QUANTILES))
                .toArray();
    }

    private static double[] quantiles(List<Theta> draws, int number) {
        double[] sorted = draws.stream()
                .mapToDouble(draw -> draw.values()[number])
                .sorted()
                .toArray();
        return IntStream.range(0, QUANTILES)
                .mapToDouble(k -> sorted[(2 * k + 1) * sorted.length / (2 * QUANTILES)])
                .toArray();
    }
}
