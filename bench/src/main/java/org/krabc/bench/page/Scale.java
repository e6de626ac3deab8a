package org.krabc.bench.page;

import java.util.List;

/**
 * How a figure's axis is laid out.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class Scale {
    final org.krabc.fit.internal.draw.Scale scale;

    private Scale(org.krabc.fit.internal.draw.Scale scale) {
        this.scale = scale;
    }

    public static Scale linear(String label) {
        return new Scale(org.krabc.fit.internal.draw.Scale.linear(label));
    }

    public static Scale whole(String label) {
        return new Scale(org.krabc.fit.internal.draw.Scale.whole(label));
    }

    public static Scale log(String label) {
        return new Scale(org.krabc.fit.internal.draw.Scale.log(label));
    }

    public static Scale dates(String label) {
        return new Scale(org.krabc.fit.internal.draw.Scale.dates(label));
    }

    public static Scale names(List<String> names) {
        return new Scale(org.krabc.fit.internal.draw.Scale.names(names));
    }

    public static Scale bare() {
        return new Scale(org.krabc.fit.internal.draw.Scale.bare());
    }

    public Scale including(double... values) {
        return new Scale(scale.including(values));
    }
}
