package org.krabc.fit.internal.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.fit.internal.draw.DrawnAxis.Tick;

/** An axis of a {@link Figure}. Its ticks are the same in every locale. */
public final class Scale {
    /** Below this, doubles run out of digits for ticks. */
    private static final double TINY = 1e-290;

    private static final int MOST_STEPS = 7;

    private enum Kind {
        LINEAR,
        WHOLE,
        LOG,
        DATES,
        NAMES,
        BARE
    }

    private final Kind kind;
    private final String label;
    private final List<String> names;
    private final double[] included;

    private Scale(Kind kind, String label, List<String> names, double... included) {
        this.kind = kind;
        this.label = label;
        this.names = List.copyOf(names);
        this.included = included.clone();
    }

    /** Equal steps for equal differences. */
    public static Scale linear(String label) {
        return new Scale(Kind.LINEAR, label, List.of());
    }

    /** Linear, with ticks at whole numbers only. */
    public static Scale whole(String label) {
        return new Scale(Kind.WHOLE, label, List.of());
    }

    /** Equal steps for equal ratios. */
    public static Scale log(String label) {
        return new Scale(Kind.LOG, label, List.of());
    }

    /** Days since 1970 began, labelled by the calendar. */
    public static Scale dates(String label) {
        return new Scale(Kind.DATES, label, List.of());
    }

    /** Name i stands at the value i, counted from the top or the left. */
    public static Scale names(List<String> names) {
        return new Scale(Kind.NAMES, "", names, -0.4, names.size() - 0.6);
    }

    /** The same with a label, and with room for a cell about each name. */
    public static Scale cells(String label, List<String> names) {
        return new Scale(Kind.NAMES, label, names, -0.5, names.size() - 0.5);
    }

    /** The name that is nearest to a value, if this is a scale of names. */
    Optional<String> nameAt(double value) {
        long place = Math.round(value);
        return place >= 0 && place < names.size() ? Optional.of(names.get((int) place)) : Optional.empty();
    }

    /** Linear, with no ticks: for heights whose unit says nothing. */
    public static Scale bare() {
        return new Scale(Kind.BARE, "", List.of());
    }

    /** This scale, stretched to show these values too. */
    public Scale including(double... values) {
        return new Scale(kind, label, names, values);
    }

    /** Where a value lies on the axis; NaN if it has no place. */
    double place(double value) {
        double place = kind == Kind.LOG ? StrictMath.log10(value) : value;
        return Math.abs(place) < 1e300 ? place : Double.NaN;
    }

    String label() {
        return label;
    }

    /** An axis that shows all these values, and has room for about this many steps between ticks. */
    DrawnAxis axis(List<double[]> values, int room, boolean vertical) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        values.forEach(some -> stretch(range, some));
        stretch(range, included);
        double min = range.getCount() == 0 ? 0 : range.getMin();
        double max = range.getCount() == 0 ? 1 : range.getMax();
        double size = Math.max(Math.abs(min), Math.abs(max));
        double margin = size < TINY ? 1 : max - min > 1e-9 * size ? 0.04 * (max - min) : 0.1 * size;
        if (kind == Kind.NAMES) {
            margin = Math.min(margin, 0.3);
        }
        List<Tick> ticks = ticks(min - margin, max + margin, Math.max(3, Math.min(MOST_STEPS, room)));
        return vertical && kind == Kind.NAMES
                ? new DrawnAxis(this, max + margin, min - margin, ticks)
                : new DrawnAxis(this, min - margin, max + margin, ticks);
    }

    private void stretch(DoubleSummaryStatistics range, double[] values) {
        for (double value : values) {
            double place = place(value);
            if (!Double.isNaN(place)) {
                range.accept(place);
            }
        }
    }

    private List<Tick> ticks(double low, double high, int steps) {
        if (kind == Kind.NAMES || kind == Kind.BARE) {
            return IntStream.range(0, names.size())
                    .mapToObj(i -> new Tick(i, names.get(i)))
                    .toList();
        }
        if (kind == Kind.DATES) {
            return DateTicks.between(low, high, 2 * steps / 3);
        }
        return (kind == Kind.LOG ? logTicks(low, high, steps) : linearTicks(low, high, steps))
                .stream()
                        .map(value -> new Tick(place(value.doubleValue()), text(value)))
                        .filter(tick -> tick.place() >= low && tick.place() <= high)
                        .toList();
    }

    private List<BigDecimal> linearTicks(double low, double high, int steps) {
        if (!(high - low > Math.max(TINY, 1e-12 * Math.abs(high)))) {
            return List.of();
        }
        // Far from zero the labels are long, so fewer fit.
        double least = (high - low) / (Math.abs(low) > 1000 * (high - low) ? Math.min(3, steps) : steps);
        int exponent = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
        step = kind == Kind.WHOLE ? step.max(BigDecimal.ONE) : step;
        List<BigDecimal> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(low / step.doubleValue()); i * step.doubleValue() <= high; i++) {
            ticks.add(step.multiply(BigDecimal.valueOf(i)));
        }
        return ticks;
    }

    private List<BigDecimal> logTicks(double low, double high, int steps) {
        if (high - low < 0.8) {
            return linearTicks(Math.pow(10, low), Math.pow(10, high), steps);
        }
        int stride = (int) Math.ceil((high - low) / steps);
        List<Integer> leading = 3 * (high - low) < Math.max(steps, 4.5) ? List.of(1, 2, 5) : List.of(1);
        return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                .filter(exponent -> exponent % stride == 0)
                .boxed()
                .flatMap(exponent -> leading.stream().map(digit -> BigDecimal.valueOf(digit, -exponent)))
                .toList();
    }

    private static String text(BigDecimal value) {
        BigDecimal exact = value.round(MathContext.DECIMAL64).stripTrailingZeros();
        int exponent = exact.precision() - exact.scale() - 1;
        boolean plain = exponent >= -3 && (exponent <= 4 || (exact.precision() > 2 && exponent < 9));
        return plain ? exact.toPlainString() : exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
