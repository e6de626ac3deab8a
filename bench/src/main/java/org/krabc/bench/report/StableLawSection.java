package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Figures;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Warning;
import org.krabc.bench.report.Tables.Column;
import org.krabc.bench.report.TrialTable.Source;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/** The stable law's experiments side by side, by dimension. */
record StableLawSection(List<Scores> dimensions) {
    private static final String MSE = "mse";
    private static final int NARROW_COLUMNS = 7;
    private static final String OVERALL = "mean over d";

    static StableLawSection of(List<Scores> experiments) {
        return new StableLawSection(experiments.stream()
                .filter(scores -> scores.name().matches("stable-\\d{1,3}"))
                .toList());
    }

    /** A single dimension is shown as any other experiment is. */
    boolean covers(Scores scores) {
        return dimensions.size() > 1 && dimensions.contains(scores);
    }

    boolean opensWith(Scores scores) {
        return covers(scores) && scores.equals(dimensions.get(0));
    }

    /** The name of the one figure that stands for all dimensions. */
    String headline() {
        int[] all = dimensions.stream().mapToInt(StableLawSection::dimension).toArray();
        boolean unbroken = all[all.length - 1] - all[0] == all.length - 1;
        return "MSE, mean over d = "
                + (unbroken
                        ? all[0] + " to " + all[all.length - 1]
                        : IntStream.of(all).mapToObj(String::valueOf).collect(Collectors.joining(", ")));
    }

    List<Block> overview(boolean narrow) {
        int stride = narrow ? (dimensions.size() - 1) / NARROW_COLUMNS + 1 : 1;
        List<Scores> shown = IntStream.range(0, dimensions.size())
                .filter(i -> i % stride == 0)
                .mapToObj(dimensions::get)
                .toList();
        List<Block> blocks = new ArrayList<>();
        blocks.add(table(shown, MSE));
        blocks.add(new Note("Means over the trials. The paper prints no numbers for the stable law, only curves."));
        blocks.addAll(Tables.unlike(dimensions.get(0)));
        blocks.addAll(Tables.skipped(dimensions.get(0)));
        int failed = dimensions.stream()
                .flatMapToInt(scores -> scores.methods().stream().mapToInt(scores::failed))
                .sum();
        if (failed > 0) {
            blocks.add(new Warning(failed + " of these trials failed, and are not in the means."));
        }
        if (!narrow) {
            blocks.add(errorFigure());
        }
        return blocks;
    }

    Block errorFigure() {
        return new Figures(
                "Figure 1. Means over the trials, on a log scale.",
                panels("stable-error-by-dimension", "stable: error by dimension", MSE));
    }

    /** The supplement's figure of CPU times, and its numbers. */
    List<Block> times() {
        return List.of(
                new Figures(
                        "Figure 3. Means over the trials, on a log scale. The paper's BO took over 1500 seconds, and is left out of its figure.",
                        panels("stable-cpu-by-dimension", "stable: CPU time by dimension", Trial.CPU_SECONDS)),
                new Fold("CPU seconds by dimension", List.of(table(dimensions, Trial.CPU_SECONDS))));
    }

    private Table table(List<Scores> shown, String metric) {
        Scores first = dimensions.get(0);
        ToDoubleBiFunction<String, String> means = first.table()
                .pivot(dimensions.stream()
                        .flatMap(scores -> Stream.of(OVERALL, heading(scores))
                                .map(heading -> new Source(scores.name(), metric, heading)))
                        .toList());
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(OVERALL, method -> Numbers.brief(means.applyAsDouble(method, OVERALL))));
        for (Scores scores : shown) {
            Optional<String> best = metric.equals(MSE) ? scores.best(MSE) : Optional.empty();
            columns.add(new Column(
                    heading(scores),
                    method -> Tables.star(best, method) + Numbers.brief(means.applyAsDouble(method, heading(scores)))));
        }
        String title = "Figure " + (metric.equals(MSE) ? 1 : 3) + ", in numbers. stable: " + first.label(metric)
                + " by dimension (budget " + first.plan().budget() + ")";
        return Tables.byMethod(title, methods(metric), columns);
    }

    private Map<String, Figure> panels(String name, String title, String metric) {
        Scores first = dimensions.get(0);
        Lines lines = new Lines();
        double[] xs =
                dimensions.stream().mapToDouble(StableLawSection::dimension).toArray();
        for (String method : methods(metric)) {
            double[] means = dimensions.stream()
                    .mapToDouble(scores -> scores.summary(method, metric).mean())
                    .toArray();
            lines.add(method, first.isControl(method), xs, means);
        }
        return lines.panels(
                name, () -> new Figure(title, Scale.whole("dimension"), Scale.log(first.label(metric))).size(520, 420));
    }

    /** The controls take no time worth showing. */
    private List<String> methods(String metric) {
        return dimensions.stream()
                .flatMap(scores -> (metric.equals(MSE) ? scores.methods() : scores.contestants()).stream())
                .distinct()
                .toList();
    }

    private static String heading(Scores scores) {
        return "d = " + dimension(scores);
    }

    private static int dimension(Scores scores) {
        return Integer.parseInt(scores.name().substring("stable-".length()));
    }
}
