package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** Lays blocks out for a terminal. */
final class PlainText {
    private static final int WIDTH = 100;
    private static final int INDENT = 18;

    private PlainText() {}

    static String of(List<Block> blocks) {
        return blocks.stream()
                .map(PlainText::render)
                .collect(Collectors.joining())
                .stripLeading();
    }

    private static String render(Block block) {
        if (block instanceof Block.Heading heading) {
            return "\n" + heading.text() + "\n";
        } else if (block instanceof Block.Text text) {
            return "\n" + wrapped(text.text());
        } else if (block instanceof Block.Note note) {
            return wrapped(note.text());
        } else if (block instanceof Block.Warning warning) {
            return "\n" + wrapped(warning.text());
        } else if (block instanceof Block.Rulings rulings) {
            return rulings.rows().stream().map(PlainText::ruling).collect(Collectors.joining());
        }
        return block instanceof Block.Table table ? "\n" + wrapped(table.title()) + table(table) : "";
    }

    private static String ruling(Block.Ruling ruling) {
        return String.format("  %-16s%s", ruling.verdict(), ruling.claim()) + "\n"
                + WordUtils.wrap(ruling.reason(), WIDTH - INDENT, "\n", false).indent(INDENT);
    }

    private static String wrapped(String text) {
        return WordUtils.wrap(text.replaceAll("\\p{Cntrl}", " "), WIDTH, "\n", false) + "\n";
    }

    private static String table(Block.Table table) {
        int[] widths = IntStream.range(0, table.header().size())
                .map(column -> table.rows().stream()
                        .mapToInt(cells -> cells.get(column).length())
                        .reduce(table.header().get(column).length(), Math::max))
                .toArray();
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.header());
        lines.add(IntStream.of(widths).mapToObj("-"::repeat).toList());
        lines.addAll(table.rows());
        StringBuilder text = new StringBuilder();
        for (List<String> cells : lines) {
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - cells.get(column).length());
                text.append(column == 0 ? "" : "  ")
                        .append(
                                column < table.textColumns()
                                        ? cells.get(column) + padding
                                        : padding + cells.get(column));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
