package org.krabc.fit.internal.folder;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.text.StringEscapeUtils;
import org.krabc.data.Data;
import org.krabc.fit.internal.Digits;
import org.krabc.io.table.Numeral;

/** A run's tables, for a spreadsheet. */
public final class Csv {
    private Csv() {}

    /** Every simulation's parameters and status. */
    public static String simulations(StoredRun run) {
        return simulations(OlderFormats.labels(run.manifest), choices(run), run.simulations());
    }

    static String simulations(List<String> labels, Map<String, List<String>> choices, List<StoredCall> simulations) {
        StringBuilder csv = new StringBuilder("index,seed,status," + texts(labels) + ",failure\n");
        for (StoredCall entry : simulations) {
            csv.append(entry.index()).append(',').append(entry.seed());
            csv.append(entry.succeeded() ? ",ok," : ",failed,").append(values(labels, choices, entry.parameters()));
            csv.append(',').append(entry.succeeded() ? "" : text(entry.gist())).append('\n');
        }
        return csv.toString();
    }

    /** A line for each of the first so many draws. */
    public static String draws(StoredRun run, Extent block, int count) {
        Data draws = run.table(block, Data.Kind.SAMPLE);
        List<String> labels = OlderFormats.labels(run.manifest);
        Map<String, List<String>> choices = choices(run);
        return IntStream.range(0, count)
                .mapToObj(i -> values(labels, choices, draws.row(i)) + "\n")
                .collect(Collectors.joining("", texts(labels) + "\n", ""));
    }

    /** The calls that a queue is to make, with the fixed values too; nothing if there are none. A program reads it, so its text is exact. */
    public static String waiting(StoredRun run) {
        List<String> labels = OlderFormats.labels(run.manifest);
        Map<String, List<String>> choices = choices(run);
        Map<String, String> fixed = run.asked.map(all -> all.form().fixed()).orElse(Map.of());
        StringBuilder csv = new StringBuilder();
        for (StoredCall call : run.waiting()) {
            if (csv.isEmpty()) {
                csv.append(exact("call,seed", labels.stream(), fixed.keySet()));
            }
            Stream<String> values = IntStream.range(0, labels.size()).mapToObj(j -> {
                List<String> words = choices.getOrDefault(labels.get(j), List.of());
                return words.isEmpty() ? Digits.exact(call.parameters()[j]) : words.get((int) call.parameters()[j]);
            });
            csv.append(exact(call.index() + "," + call.seed(), values, fixed.values()));
        }
        return csv.toString();
    }

    /** A script may split a line at its commas, so only what needs quotes has them. */
    private static String exact(String start, Stream<String> estimated, Collection<String> fixed) {
        return Stream.concat(estimated, fixed.stream())
                .map(StringEscapeUtils::escapeCsv)
                .collect(Collectors.joining(",", start + ",", "\n"));
    }

    /** A number as it is, and anything else as {@link #text}. */
    public static String cell(String written) {
        return Numeral.isNumber(written) && !written.contains(",") ? written : text(written);
    }

    public static String texts(List<String> texts) {
        return texts.stream().map(Csv::text).collect(Collectors.joining(","));
    }

    /** A spreadsheet would run text that starts like a formula. */
    public static String text(String text) {
        String cell = text.matches("(?s)[=+@-].*") ? "'" + text : text;
        return CSVFormat.DEFAULT.format(cell);
    }

    /** A number, or the word that it stands for. */
    public static String value(double number, List<String> words) {
        if (Double.isNaN(number)) {
            return "NA";
        }
        if (words.isEmpty()) {
            return Digits.exact(number);
        }
        return number >= 0 && number < words.size() ? text(words.get((int) number)) : "(other)";
    }

    private static String values(List<String> labels, Map<String, List<String>> choices, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(j -> value(values[j], choices.getOrDefault(labels.get(j), List.of())))
                .collect(Collectors.joining(","));
    }

    private static Map<String, List<String>> choices(StoredRun run) {
        return Optional.ofNullable(run.manifest.layout()).map(Layout::choices).orElse(Map.of());
    }
}
