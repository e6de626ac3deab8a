package org.krabc.fit.internal.page;

import java.util.List;
import java.util.Optional;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.fit.internal.folder.StoredRun;

/** The page of a finished fit. It draws on the run's own simulations, and makes none. */
record FitPage(StoredRun run, Answer answer) {
    /** A width in pixels that a phone can show. */
    static final int PANEL = 400;

    /** Two of these share a phone's width, by a rule of the style sheet. */
    static final int SMALL_PANEL = 200;

    /** A longer table would push the data off the first screen. */
    private static final int MOST_ROWS_ON_TOP = 12;

    Page page() {
        Result result = answer.whole();
        Settings settings = run.settings();
        Optional<Details> details = Optional.ofNullable(answer.details());
        List<EstimatedNumber> unknowns = EstimatedNumber.of(run, result, details);
        List<StoredCall> simulations = run.simulations();
        Optional<PredictiveBands> prediction = details.map(known -> PredictiveBands.of(run, known, unknowns));

        Page page = new Page(details.map(known -> "Fit of " + known.title()).orElse("Fit"));
        boolean onTop = unknowns.size() <= MOST_ROWS_ON_TOP;
        if (onTop) {
            addEstimates(page, result);
        }
        result.noiseAccount().forEach(page::paragraph);
        new CaveatCard(result).addTo(page);
        page.note(settings.method() + ", seed " + settings.seed() + ": " + result.effort());
        prediction.ifPresent(known -> new PredictiveSection(known).addTo(page));
        if (!onTop) {
            addEstimates(page.heading("The estimates"), result);
        }
        details.ifPresent(known -> new ParameterSection(unknowns).addTo(page));
        new PairSection(unknowns, simulations).addTo(page);
        new SearchSection(
                        unknowns,
                        simulations,
                        details.map(Details::trace).orElse(List.of()),
                        details.map(Details::minima).orElse(List.of()))
                .addTo(page);

        page.heading("The problem");
        details.ifPresent(known -> page.paragraph(known.observed().account()));
        StringBuilder problem = new StringBuilder(settings.problem().simulator());
        settings.problem().parameters().forEach((name, prior) -> problem.append("\n" + name + ": " + prior));
        return page.code(problem.toString());
    }

    /** The modes have a table of their own, as one for all would be wider than a phone. */
    private static void addEstimates(Page page, Result result) {
        addTable(page, result.table(true, false));
        result.chances().forEach(page::paragraph);
        if (result.modes().size() > 1) {
            addTable(page.paragraph("The modes, best first:"), result.table(false, true));
        }
    }

    private static void addTable(Page page, List<List<String>> table) {
        page.table(table.get(0), table.subList(1, table.size()));
    }
}
