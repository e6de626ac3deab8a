package org.krabc.fit.internal.problem;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.krabc.io.table.Column;
import org.krabc.io.table.Dates;

/** Finds local times that step back, repeat or leap where some country changes its clocks. */
final class ClockChange {
    private static final long HOUR = 3600;
    private static final Pattern WITH_OFFSET =
            Pattern.compile("(?i).*:\\d\\d(?:\\.\\d+)? ?(?:z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)");

    /** Where more steps than this share are odd, the times are just uneven. */
    private static final double RARE = 0.1;

    private ClockChange() {}

    /** {@code units} has the rows in the file's order. */
    static Optional<Doubt> in(DataFile file, Column column, Times times, RowGroups units) {
        if (!times.areDates()) {
            return Optional.empty();
        }
        for (int[] rows : units.rows()) {
            long[] seconds = Arrays.stream(times.at(rows))
                    .mapToLong(days -> Math.round((times.origin() + days) * Dates.SECONDS_A_DAY))
                    .toArray();
            long[] steps = IntStream.range(1, rows.length)
                    .mapToLong(i -> seconds[i] - seconds[i - 1])
                    .toArray();
            long usual = Arrays.stream(steps)
                    .sorted()
                    .skip(steps.length / 2)
                    .findFirst()
                    .orElse(0);
            long direction = Long.signum(usual);
            boolean regular =
                    Arrays.stream(steps).filter(step -> step != usual).count() <= Math.max(1, RARE * steps.length);
            for (int i = 0; i < steps.length && usual != 0 && Math.abs(usual) <= HOUR; i++) {
                long step = direction * steps[i];
                long earlier = seconds[direction > 0 ? i : i + 1];
                boolean back = step <= 0 && step >= -HOUR && isChange(earlier, true);
                boolean leap = regular && step == Math.abs(usual) + HOUR && isChange(earlier + Math.abs(usual), false);
                if ((back || leap)
                        && !WITH_OFFSET
                                .matcher(file.table().text(column).get(rows[i]))
                                .matches()) {
                    return Optional.of(
                            file.doubt(
                                    Doubt.Gravity.STOPS,
                                    List.of(column),
                                    "The times in '" + column.label() + "' "
                                            + (back ? "step back or come twice" : "leap an hour") + " at line "
                                            + file.table().line(rows[i + 1])
                                            + ", as local times do when the clock is changed. If so, the later rows are an hour off: give the times in UTC, or each with its offset, as in +02:00."));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isChange(long seconds, boolean back) {
        LocalDateTime moment = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        return ZoneId.getAvailableZoneIds().stream()
                .map(zone -> ZoneId.of(zone).getRules().getTransition(moment))
                .anyMatch(change -> change != null && change.isOverlap() == back);
    }
}
