package org.krabc.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.fit.internal.draw.Figure;

/** A part of a report. What to say is decided once, as blocks of plain text; each format then lays them out. */
sealed interface Block {

    /** Opens a section. */
    record Heading(String text) implements Block {}

    /** A paragraph. */
    record Text(String text) implements Block {}

    /** Small print. */
    record Note(String text) implements Block {}

    /** Something that the reader must not miss. */
    record Warning(String text) implements Block {}

    /** Lines that are kept as they are. Only the page shows them. */
    record Code(String text) implements Block {}

    /** A link to a file beside the page. Only the page shows it. */
    record Link(String text, String target) implements Block {}

    /** A claim of the paper, the verdict on it, those under single readings, and why. */
    record Ruling(String claim, String verdict, List<String> byReading, String reason) {
        Ruling(String claim, String verdict, String reason) {
            this(claim, verdict, List.of(), reason);
        }
    }

    /** A table of sentences, which wrap. */
    record Rulings(List<String> readings, List<Ruling> rows) implements Block {
        Rulings(List<Ruling> rows) {
            this(List.of(), rows);
        }

        Table table() {
            List<String> header = cells(new Ruling("claim", "verdict", readings, "why"));
            return new Table(
                    "", header.size(), header, rows.stream().map(Rulings::cells).toList());
        }

        private static List<String> cells(Ruling row) {
            return Stream.of(List.of(row.claim(), row.verdict()), row.byReading(), List.of(row.reason()))
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /**
     * A table whose first {@code textColumns} are words and whose others are numbers.
     *
     * @param name of its file and its label in LaTeX
     */
    record Table(String title, int textColumns, List<String> header, List<List<String>> rows, String name)
            implements Block {
        /** One that is named after its title. */
        Table(String title, int textColumns, List<String> header, List<List<String>> rows) {
            this(
                    title,
                    textColumns,
                    header,
                    rows,
                    StringUtils.strip(
                            StringUtils.left(title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-"), 50), "-"));
        }

        Table named(String other) {
            return new Table(title, textColumns, header, rows, other);
        }
    }

    /** Figures by the names of their files, in order, under one caption. Only the page shows them. */
    record Figures(String caption, Map<String, Figure> panels) implements Block {}

    /** Detail that the page keeps folded away. */
    record Fold(String summary, List<Block> blocks) implements Block {}

    /** These blocks with every fold opened. */
    static Stream<Block> unfolded(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block instanceof Fold fold ? unfolded(fold.blocks()) : Stream.of(block));
    }
}
