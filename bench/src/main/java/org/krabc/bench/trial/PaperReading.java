package org.krabc.bench.trial;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One way to make two choices: how data sets are compared, and how the methods' settings are chosen. */
public enum PaperReading {
    /** Data compared as in the paper, and settings by its 75/25 criterion, over its grids. */
    PAPER,

    /** Data compared as in the paper, and the settings with the lowest true error on pilot data. */
    LITERAL,

    /** The experiment's features, and settings by the 75/25 criterion. */
    TUNED,

    /** The experiment's features, and the settings with the lowest true error on pilot data. */
    BEST,

    /**
     * What {@code literal} means in files of format 2: as {@link #LITERAL} where the paper has histograms, and elsewhere
     * as {@link #BEST}.
     */
    HISTOGRAMS;

    /** Those that a new run can have, the paper's own first. */
    public static List<PaperReading> offered() {
        return List.of(PAPER, LITERAL, TUNED, BEST);
    }

    /** What a reading means in a file of this format, which may not name one. */
    public static PaperReading stored(@Nullable PaperReading named, int format) {
        return named == null ? TUNED : named == LITERAL && format < 3 ? HISTOGRAMS : named;
    }

    /** Whether settings are chosen without the truth. */
    public boolean isBlind() {
        return this == PAPER || this == TUNED;
    }

    /** The reading that compares data as this one does, and is blind. */
    public PaperReading blind() {
        return this == PAPER || this == LITERAL ? PAPER : TUNED;
    }

    /** Whether data sets are compared as in the paper, on the experiment of this name. */
    public boolean comparesAsPaper(String experiment) {
        return blind() == PAPER
                || (this == HISTOGRAMS && List.of("blowfly", "mixture").contains(experiment));
    }

    /** What it means, in a sentence of a report. */
    public String meaning() {
        String data = switch (this) {
            case PAPER, LITERAL ->
                "Data sets are compared as in the paper: by plain histograms on the blowfly and the mixture, and elsewhere by the linear-time energy distance.";
            case TUNED, BEST -> "Data sets are compared by our features.";
            case HISTOGRAMS ->
                "Data sets are compared by the paper's plain histograms on the blowfly and the mixture, and elsewhere by our features. The release that began this run called that 'literal'.";
        };
        return data
                + (isBlind()
                        ? " Settings were chosen by the paper's criterion, blind to the truth."
                        : " Settings were chosen by their true error on pilot data, which no user can do; no fit saw the truth.");
    }

    /** The name on the command line and in files. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
