package org.krabc.fit.internal.draw;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.krabc.fit.internal.draw.DrawnAxis.Tick;

/** Ticks at whole days, months or years, on an axis of days since 1970 began. */
final class DateTicks {
    private static final double MONTH = 30.44;
    private static final double YEAR = 12 * MONTH;

    private DateTicks() {}

    static List<Tick> between(double low, double high, int steps) {
        double least = (high - low) / steps;
        List<Tick> ticks;
        if (least <= 14) {
            ticks = every(step(least, 1, 2, 4, 7, 14), low, high, day -> tick(LocalDate.ofEpochDay(day)));
        } else if (least <= 6 * MONTH) {
            ticks = every(step(least / MONTH, 1, 2, 3, 4, 6), low / MONTH, high / MONTH, DateTicks::month);
        } else {
            int step = step(least / YEAR, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000);
            ticks = every(step, 1970 + low / YEAR, 1970 + high / YEAR, DateTicks::year);
        }
        return ticks.stream()
                .filter(tick -> tick.place() >= low && tick.place() <= high)
                .toList();
    }

    private static int step(double least, int... choices) {
        return IntStream.of(choices).filter(step -> step >= least).findFirst().orElse(choices[choices.length - 1]);
    }

    private static List<Tick> every(int step, double from, double to, LongFunction<Tick> tick) {
        return LongStream.rangeClosed((long) Math.floor(from / step), (long) Math.ceil(to / step))
                .mapToObj(k -> tick.apply(k * step))
                .toList();
    }

    private static Tick tick(LocalDate day) {
        return new Tick((double) day.toEpochDay(), day.toString());
    }

    private static Tick month(long since1970) {
        YearMonth month = YearMonth.of(1970, 1).plusMonths(since1970);
        return new Tick((double) month.atDay(1).toEpochDay(), month.toString());
    }

    private static Tick year(long year) {
        return new Tick((double) LocalDate.of((int) year, 1, 1).toEpochDay(), Long.toString(year));
    }
}
