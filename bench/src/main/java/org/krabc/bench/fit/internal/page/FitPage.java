package org.krabc.bench.fit.internal.page;

import java.util.List;
import java.util.Optional;
import org.krabc.bench.fit.internal.folder.Answer;
import org.krabc.bench.fit.internal.folder.Details;
import org.krabc.bench.fit.internal.folder.Entry;
import org.krabc.bench.fit.internal.folder.Result;
import org.krabc.bench.fit.internal.folder.Settings;
import org.krabc.bench.fit.internal.folder.StoredRun;
import org.krabc.bench.page.Page;

/** The page of a finished fit. It draws on the run's own simulations, and makes none. */
record FitPage(StoredRun run, Answer answer) {
    /** Widths in pixels that a phone shows unshrunk. */
    static final int PANEL = 400;

    static final int SMALL_PANEL = 250;

    /** Styles of a figure's layers. */
    static final int BLACK = 3;

    static final int BLACK_DISC = 10;

    String html() {
        Result result = answer.result();
        Settings settings = run.settings();
        Optional<Details> details = Optional.ofNullable(answer.details());
        List<Unknown> unknowns = Unknown.of(run, answer);
        List<Entry> simulations = run.simulations();
        Optional<Prediction> prediction = details.map(known -> Prediction.of(run, known.observed(), unknowns));

        Page page = new Page(details.map(known -> "Fit of " + known.title()).orElse("Fit"));
        new Verdict(result, unknowns, prediction).addTo(page);
        List<List<String>> table = result.table();
        page.table(table.get(0), table.subList(1, table.size()));
        page.note(settings.method() + ", seed " + settings.seed() + ": " + result.effort());
        prediction.ifPresent(known -> new DataSection(known).addTo(page));
        details.ifPresent(known -> new ParameterSection(unknowns).addTo(page));
        new PairSection(unknowns, simulations).addTo(page);
        new SearchSection(unknowns, simulations, details.map(Details::trace).orElse(List.of())).addTo(page);

        page.heading("The problem");
        details.ifPresent(known -> page.paragraph(known.observed().account()));
        StringBuilder problem = new StringBuilder(settings.problem().simulator());
        settings.problem().parameters().forEach((name, prior) -> problem.append("\n" + name + ": " + prior));
        return page.code(problem.toString()).html();
    }
}
