package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.krabc.fit.internal.draw.Figure;

/** A line for each method, in as many panels as keep them apart. */
final class Lines {
    /** A figure has as many colours, and dashes alone do not tell lines apart. */
    private static final int MOST_IN_A_PANEL = 7;

    private record Line(String name, boolean isControl, double[] xs, double[] ys) {}

    private final List<Line> lines = new ArrayList<>();

    void add(String name, boolean isControl, double[] xs, double[] ys) {
        lines.add(new Line(name, isControl, xs, ys));
    }

    /** By the names of their files. The first line is in each, to compare the others with, and so are the controls, in grey. */
    Map<String, Figure> panels(String name, Supplier<Figure> empty) {
        List<Line> coloured = lines.stream().filter(line -> !line.isControl()).toList();
        int others = coloured.size() - 1;
        int count = Math.max(1, (others + MOST_IN_A_PANEL - 2) / (MOST_IN_A_PANEL - 1));
        Map<String, Figure> panels = new LinkedHashMap<>();
        for (int panel = 0; panel < count; panel++) {
            Figure figure = empty.get();
            int style = 0;
            for (int i = 0; i < coloured.size(); i++) {
                if (i == 0 || (i - 1) * count / others == panel) {
                    Line line = coloured.get(i);
                    figure.markedLine(line.name(), style++, line.xs(), line.ys());
                }
            }
            lines.stream()
                    .filter(Line::isControl)
                    .forEach(line -> figure.markedLine(line.name(), Figure.GREY, line.xs(), line.ys()));
            panels.put(name + (panel == 0 ? "" : "-" + (panel + 1)), figure);
        }
        return panels;
    }
}
