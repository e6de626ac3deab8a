package org.krabc.bench.report;

import static org.krabc.models.pedestrian.PedestrianModel.GROUPS;
import static org.krabc.models.pedestrian.PedestrianModel.PEOPLE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.report.Block.Figures;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/** The supplement's tables of KR-ABC's estimates by trial, and its map of the walkers. */
final class PedestrianSection {
    static final String OTHER_SIMULATOR =
            "The paper's figures are from CrowdWalk on Ginza, with places that it does not give, and ours from krabc's own simulator. How the data are compared matters far more: our running totals give much lower errors than the paper's distance.";

    private static final String MAP_CREDIT = "The streets are from the map that was given, under its licence."
            + " CrowdWalk's map of Ginza is © OpenStreetMap contributors, ODbL.";

    private PedestrianSection() {}

    static List<Block> of(Scores scores) {
        List<Block> blocks = new ArrayList<>();
        String caption =
                "Figure 4. The streets, and a mark for each walker of the true scenario; those of a group overlap."
                        + (scores.results().run().settings().files().containsKey("map") ? " " + MAP_CREDIT : "");
        for (Run.Scene scene : scores.plan().scenes()) {
            blocks.add(new Figures(caption, Map.of(scores.name() + "-map", map(scene))));
        }
        blocks.add(
                new Note(
                        "Table 6 holds the groups' stations, places, stays and true values. Those are inputs, and krabc takes them as printed."));
        if (!scores.trials(Scores.KR_ABC).isEmpty() && scores.plan().truth().size() == 2 * GROUPS) {
            blocks.add(estimates(scores, 7, "people", "N", 0, PEOPLE));
            blocks.add(estimates(scores, 8, "start times", "T", GROUPS, 1));
            blocks.add(new Note("The two halves of a row are unrelated trials. Groups 6 to 10 are empty, so their"
                    + " start times cannot be known. The paper's 798 in trial 18 is as printed; it must be 98."));
        }
        return blocks;
    }

    private static Table estimates(Scores scores, int number, String what, String symbol, int offset, double factor) {
        List<String> labels = List.copyOf(scores.plan().truth().keySet()).subList(offset, offset + GROUPS);
        List<String> names = IntStream.rangeClosed(1, GROUPS)
                .mapToObj(group -> symbol + group)
                .toList();
        List<String> blank = Collections.nCopies(GROUPS, Numbers.NONE);
        List<List<String>> printed = Paper.pedestrianEstimates();
        List<String> truth = cells(scores.plan().truth(), labels, factor);
        List<List<String>> rows = new ArrayList<>(List.of(joined("truth", truth, "", truth)));
        for (Trial trial :
                scores.trials(Scores.KR_ABC).stream().limit(printed.size()).toList()) {
            rows.add(joined(
                    String.valueOf(trial.trial()),
                    trial.failed() ? blank : cells(trial.estimate(), labels, factor),
                    "",
                    trial.trial() > printed.size()
                            ? blank
                            : printed.get(trial.trial() - 1).subList(1 + offset, 1 + offset + GROUPS)));
        }
        String title = "Table " + number + ". " + scores.name() + ": " + what
                + " by group in the first trials of kr-abc, ours and then the paper's";
        return new Table(title, 1, joined("trial", names, "paper:", names), rows);
    }

    private static List<String> cells(Map<String, Double> values, List<String> labels, double factor) {
        return labels.stream()
                .map(label -> Numbers.whole(factor * values.getOrDefault(label, Double.NaN)))
                .toList();
    }

    private static List<String> joined(String first, List<String> ours, String gap, List<String> theirs) {
        return Stream.of(List.of(first), ours, List.of(gap), theirs)
                .flatMap(Collection::stream)
                .toList();
    }

    private static Figure map(Run.Scene scene) {
        double[] xs = streets(scene, 0);
        double[] ys = streets(scene, 1);
        double side = Math.max(span(xs), span(ys));
        Figure figure = new Figure(
                        "Walkers after " + Numbers.full(scene.minutes()) + " minutes",
                        square("metres east", xs, side),
                        square("metres north", ys, side))
                .size(640, 660)
                .line("", Figure.GREY, xs, ys);
        scene.walkers().stream()
                .mapToInt(walker -> (int) walker[2])
                .distinct()
                .sorted()
                .forEach(group -> {
                    List<double[]> members = scene.walkers().stream()
                            .filter(walker -> walker[2] == group)
                            .toList();
                    figure.markers(
                            "group " + group,
                            group - 1,
                            members.stream().mapToDouble(walker -> walker[0]).toArray(),
                            members.stream().mapToDouble(walker -> walker[1]).toArray());
                });
        return figure;
    }

    /** One coordinate of all streets, with a break after each. */
    private static double[] streets(Run.Scene scene, int coordinate) {
        return scene.streets().stream()
                .flatMapToDouble(street -> DoubleStream.of(street[coordinate], street[2 + coordinate], Double.NaN))
                .toArray();
    }

    /** Both axes get the same length, so that the map keeps its shape. */
    private static Scale square(String label, double[] values, double side) {
        double middle = range(values).getMin() + span(values) / 2;
        return Scale.linear(label).including(middle - side / 2, middle + side / 2);
    }

    private static double span(double[] values) {
        return range(values).getMax() - range(values).getMin();
    }

    private static DoubleSummaryStatistics range(double[] values) {
        return DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    }
}
