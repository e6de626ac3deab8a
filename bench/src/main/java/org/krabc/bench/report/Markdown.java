package org.krabc.bench.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays blocks out as {@code tables.md}. */
final class Markdown {
    private Markdown() {}

    static String of(String title, List<Block> blocks) {
        return Block.unfolded(blocks)
                .map(Markdown::render)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n\n", "# " + escape(title) + "\n\n", "\n"));
    }

    static String escape(String text) {
        return text.replaceAll("\\s+", " ").replaceAll("[\\\\`*_\\[\\]<|&~$]", "\\\\$0");
    }

    private static String render(Block block) {
        if (block instanceof Block.Heading heading) {
            return "## " + escape(heading.text());
        } else if (block instanceof Block.Text text) {
            return escape(text.text());
        } else if (block instanceof Block.Note note) {
            return escape(note.text());
        } else if (block instanceof Block.Warning warning) {
            return "> **" + escape(warning.text()) + "**";
        } else if (block instanceof Block.Rulings rulings) {
            return table(rulings.table());
        }
        return block instanceof Block.Table table ? "### " + escape(table.title()) + "\n\n" + table(table) : "";
    }

    private static String table(Block.Table table) {
        String rule = IntStream.range(0, table.header().size())
                .mapToObj(column -> column < table.textColumns() ? "---" : "--:")
                .collect(Collectors.joining("|", "|", "|"));
        return row(table.header()) + "\n" + rule + "\n"
                + table.rows().stream().map(Markdown::row).collect(Collectors.joining("\n"));
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |"));
    }
}
