package org.krabc;

/** The values from {@code low} to {@code high}, both included. */
public record Interval(double low, double high) {
    /** The standard deviations that a 95% interval of a normal law goes to either side. */
    public static final double NORMAL_REACH = 1.959963984540054;

    /** Whether the value is inside. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }
}
