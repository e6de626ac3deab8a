package org.krabc.io.program.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.krabc.io.table.Numeral;

/** Undoes how R prints a monthly or quarterly series: a row for each year, in as many panels as the width needs. */
final class CalendarSeries {
    private static final List<String> PERIODS =
            List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Qtr1 Qtr2 Qtr3 Qtr4".split(" "));
    private static final Pattern HEADER =
            Pattern.compile("^(?: ++(?:" + String.join("|", PERIODS) + ")){1,12} *+$", Pattern.MULTILINE);
    private static final Pattern WORD = Pattern.compile("\\S++");
    private static final Pattern YEAR = Pattern.compile("\\d{1,6}");

    private CalendarSeries() {}

    /** The text, with such a series as one value to a line, in order of time. */
    static String plain(String text) {
        if (!HEADER.matcher(text).find()) {
            return text;
        }
        List<String> lines = new ArrayList<>();
        Map<Integer, String> values = new TreeMap<>();
        List<MatchResult> header = List.of();
        for (String line : (text + "\n\n").lines().toList()) {
            List<MatchResult> words = WORD.matcher(line).results().toList();
            if (HEADER.matcher(line).matches()) {
                header = words;
            } else if (!header.isEmpty() && isRow(words)) {
                addRow(words, header, values);
            } else {
                lines.addAll(values.values());
                values.clear();
                header = List.of();
                lines.add(line);
            }
        }
        return String.join("\n", lines);
    }

    private static boolean isRow(List<MatchResult> words) {
        return !words.isEmpty()
                && YEAR.matcher(words.get(0).group()).matches()
                && words.stream().allMatch(word -> Numeral.standsForNumber(word.group()));
    }

    /** The first and last years have blanks, so a value belongs to the name that ends where it does. */
    private static void addRow(List<MatchResult> words, List<MatchResult> header, Map<Integer, String> values) {
        int year = Integer.parseInt(words.get(0).group());
        for (int k = 1; k < words.size(); k++) {
            MatchResult value = words.get(k);
            MatchResult period = words.size() == header.size() + 1
                    ? header.get(k - 1)
                    : Collections.min(header, Comparator.comparingInt(name -> Math.abs(name.end() - value.end())));
            if (values.put(year * PERIODS.size() + PERIODS.indexOf(period.group()), value.group()) != null) {
                throw new Mismatch("it printed " + period.group() + " " + year + " twice; print one series");
            }
        }
    }
}
