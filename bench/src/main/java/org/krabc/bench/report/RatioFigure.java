package org.krabc.bench.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.bench.report.Block.Figures;
import org.krabc.bench.trial.PaperReading;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Scale;

/** Each rival's mean error over KR-ABC's, with its interval, for each experiment and reading. */
final class RatioFigure {
    /** Larger ratios would squeeze the close calls into one line, so they are drawn here. */
    private static final double FARTHEST = 100;

    private static final String CAPTION = "Each rival's mean error over that of kr-abc, with its paired 95% bootstrap"
            + " interval. To the right of the dashed line, kr-abc is better. Ratios beyond 100, or below 0.01, are drawn"
            + " there.";

    private RatioFigure() {}

    /** Empty if no row that the claims need is finished. */
    static List<Block> of(Map<PaperReading, Claims> readings) {
        Map<String, Figure> panels = new LinkedHashMap<>();
        for (Measure measure : Measure.RANKED) {
            panel(measure, readings)
                    .ifPresent(figure -> panels.put(
                            "ratio-" + measure.name().replaceFirst("-.*", "") + "-"
                                    + measure.metric().replace('_', '-'),
                            figure));
        }
        return panels.isEmpty() ? List.of() : List.of(new Figures(CAPTION, panels));
    }

    private static Optional<Figure> panel(Measure measure, Map<PaperReading, Claims> readings) {
        List<String> rivals = Stream.concat(Claims.RIVALS.stream(), Stream.of(Claims.NOISY))
                .filter(rival -> readings.values().stream()
                        .anyMatch(claims -> check(claims, rival, measure).trials() > 0))
                .toList();
        Figure figure = new Figure(measure.title(), Scale.log("rival's error / kr-abc's"), Scale.names(rivals))
                .size(320, 310)
                .ruleAtX(1);
        readings.forEach((reading, claims) -> {
            int style = List.copyOf(readings.keySet()).indexOf(reading);
            double offset = 0.8 / readings.size() * (style - (readings.size() - 1) / 2.0);
            double[] values = new double[rivals.size()];
            double[] levels = new double[rivals.size()];
            for (int row = 0; row < values.length; row++) {
                Ratio ratio = check(claims, rivals.get(row), measure)
                        .ratio()
                        .orElse(new Ratio(Double.NaN, Double.NaN, Double.NaN, 0));
                values[row] = shown(ratio.value());
                levels[row] = row + offset;
                double[] ends = {shown(ratio.low()), shown(ratio.high())};
                figure.line("", style, ends, new double[] {levels[row], levels[row]});
            }
            figure.markers(readings.size() > 1 ? reading.toString() : "", style, values, levels);
        });
        return Optional.of(figure).filter(any -> !rivals.isEmpty());
    }

    private static Contrast check(Claims claims, String rival, Measure measure) {
        return claims.beats(Scores.KR_ABC, rival, measure, false);
    }

    private static double shown(double ratio) {
        return Math.max(1 / FARTHEST, Math.min(FARTHEST, ratio));
    }
}
