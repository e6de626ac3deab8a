package org.krabc.models.pedestrian;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.krabc.models.pedestrian.Snapshot.Point;

/** One direction of a stretch of street that nobody joins or leaves midway. Lanes 2k and 2k + 1 are opposite. */
final class Lane {
    private final int index;
    private final Node start;
    private final Node end;
    private final List<Link> links;
    private final double length;
    private final int files;
    private final double wholeStretch;
    private final double halfStretch;
    /** The lane runs through {@code cells[i]} until {@code cellEnds[i]} metres. */
    private final int[] cells;

    private final double[] cellEnds;
    private final int onlyCell;

    private record Span(int cell, double end) {}

    Lane(int index, Node start, List<Link> links, Grid grid) {
        this.index = index;
        this.start = start;
        this.links = List.copyOf(links);
        files = links.stream().mapToInt(Link::files).min().orElseThrow();
        wholeStretch = Crowding.stretch(files);
        halfStretch = Crowding.stretch(Math.max(1, files / 2));
        List<Span> spans = new ArrayList<>();
        Node node = start;
        double metres = 0;
        for (Link link : links) {
            addSpans(spans, node, link, metres, grid);
            node = link.otherEnd(node);
            metres += link.length();
        }
        end = node;
        length = metres;
        cells = spans.stream().mapToInt(Span::cell).toArray();
        cellEnds = spans.stream().mapToDouble(Span::end).toArray();
        onlyCell = cells.length == 1 ? cells[0] : -1;
    }

    int index() {
        return index;
    }

    int opposite() {
        return index ^ 1;
    }

    Node end() {
        return end;
    }

    Link firstLink() {
        return links.get(0);
    }

    double length() {
        return length;
    }

    /** How many people walk abreast where it is narrowest. */
    int files() {
        return files;
    }

    /** Its {@link Crowding#stretch}. Oncoming people take half of the street. */
    double stretch(boolean oncoming) {
        return oncoming ? halfStretch : wholeStretch;
    }

    /** How many times it is in one cell or another. */
    int spans() {
        return cells.length;
    }

    /** The cell that all of it lies in, or -1. */
    int onlyCell() {
        return onlyCell;
    }

    int cell(int span) {
        return cells[span];
    }

    /** The metres from the lane's start to the end of a span. */
    double spanEnd(int span) {
        return cellEnds[span];
    }

    Point pointAt(double metres) {
        Node node = start;
        double left = metres;
        for (Link link : links) {
            if (left < link.length()) {
                return between(node, link.otherEnd(node), left / link.length());
            }
            left -= link.length();
            node = link.otherEnd(node);
        }
        return new Point(end.x(), end.y());
    }

    private static void addSpans(List<Span> spans, Node from, Link link, double metresBefore, Grid grid) {
        Node to = link.otherEnd(from);
        double previous = 0;
        for (double fraction : DoubleStream.concat(grid.crossings(from, to), DoubleStream.of(1))
                .toArray()) {
            Point middle = between(from, to, (previous + fraction) / 2);
            int cell = grid.cell(middle.x(), middle.y());
            if (!spans.isEmpty() && spans.get(spans.size() - 1).cell() == cell) {
                spans.remove(spans.size() - 1);
            }
            spans.add(new Span(cell, metresBefore + fraction * link.length()));
            previous = fraction;
        }
    }

    private static Point between(Node from, Node to, double fraction) {
        return new Point(from.x() + fraction * (to.x() - from.x()), from.y() + fraction * (to.y() - from.y()));
    }
}
