package org.krabc.io.program.protocol;

import java.io.Serializable;
import org.krabc.io.table.Dates;

/**
 * When the observed rows were seen.
 *
 * @param times one for each row; for dates, the days since {@code origin}
 * @param origin the earliest date, in days since 1970 began; NaN if the times are not dates
 * @param order that of the parts of a date
 * @param declared whether the user named this column, which was otherwise only recognised
 * @param regular whether the steps are equal, if only by the calendar
 * @param column its place among the observed columns if it may also be an outcome, and otherwise -1
 */
public record ObservedTimes(
        String name, double[] times, double origin, Dates.Order order, boolean declared, boolean regular, int column)
        implements Serializable {
    private static final int EARLIEST_YEAR = 1000;

    /** Whether these are dates or years, which a simulator may well count in steps of its own. */
    boolean isCalendar() {
        return !Double.isNaN(origin) || times[0] >= EARLIEST_YEAR;
    }
}
