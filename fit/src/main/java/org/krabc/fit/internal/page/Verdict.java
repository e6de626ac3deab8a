package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.page.Prediction.Band;
import org.krabc.fit.internal.page.Prediction.Check;

/** Whether the fit can be trusted, in a few lines at the top of its page. */
record Verdict(Result result, List<Unknown> unknowns, Optional<Prediction> prediction) {
    private static final int MOST_NAMED = 5;

    /** A 95% interval that holds this much of the prior is nearly the prior's own. */
    private static final double UNLEARNT = 0.85;

    private record Finding(String text, boolean troubling) {}

    void addTo(Page page) {
        List<Finding> findings = new ArrayList<>();
        result.warnings().forEach(warning -> findings.add(new Finding(warning, true)));
        if (result.modes().size() > 1) {
            findings.add(new Finding(
                    result.modes().size()
                            + " separate sets of values fit the data alike; a table below gives each mode.",
                    true));
        }
        prediction.filter(Prediction::hasBand).ifPresent(some -> addFit(some, findings));
        addLearning(findings);
        addSurprises(findings);
        boolean troubled = findings.stream().anyMatch(Finding::troubling);
        String headline = troubled
                ? "Read this before you use the estimates."
                : result.interval().isEmpty() ? "Nothing stands out, but little was checked." : "No sign of trouble.";
        page.markup(
                "<div class=\"card " + (troubled ? "no" : "yes") + "\"><p><strong>" + headline + "</strong></p><ul>");
        for (Finding finding : findings) {
            String text = Page.escape(finding.text());
            page.markup("<li>" + (finding.troubling() ? "<strong>Note:</strong> " : "") + text + "</li>");
        }
        page.markup("</ul></div>");
    }

    private static void addFit(Prediction prediction, List<Finding> findings) {
        List<String> misfits = prediction.checks().stream()
                .filter(Check::misfits)
                .map(Check::name)
                .toList();
        if (!misfits.isEmpty()) {
            findings.add(new Finding("The fitted model does not reproduce the " + listed(misfits) + ".", true));
        } else if (!prediction.checks().isEmpty()) {
            findings.add(new Finding(
                    "None of " + prediction.checks().size() + " statistics of the data is far from the simulations'.",
                    false));
        }
        List<Band> rows =
                prediction.bands().stream().filter(band -> band.curve().byRow()).toList();
        int seen = rows.stream().mapToInt(Band::seen).sum();
        if (seen > 0) {
            int outside = rows.stream().mapToInt(Band::outside).sum();
            double expected = seen
                    * (1 - Spread.coverage(prediction.neighbours().entries().size()));
            // Neighbouring rows leave the band together, so only a gross excess counts.
            findings.add(new Finding(
                    outside + " of " + seen + " observed values lie outside the predictive band; about "
                            + Math.round(expected) + " would by chance.",
                    outside > Math.max(seen / 3.0, 3 * expected + 3)));
        }
    }

    private void addLearning(List<Finding> findings) {
        if (result.interval().isEmpty()) {
            findings.add(new Finding("This method gives no intervals, so the estimates' precision is unknown.", false));
        } else if (unknowns.get(0).prior().length > 0) {
            List<String> unlearnt = unknowns.stream()
                    .filter(unknown -> unknown.priorCovered() > UNLEARNT)
                    .map(Unknown::label)
                    .toList();
            findings.add(
                    unlearnt.isEmpty()
                            ? new Finding("Every interval leaves out part of its prior.", false)
                            : new Finding(
                                    "The interval is about as wide as the prior for " + listed(unlearnt) + ".", true));
        }
    }

    private void addSurprises(List<Finding> findings) {
        List<String> outlying = unknowns.stream()
                .filter(Unknown::isInTailOfPrior)
                .map(Unknown::label)
                .toList();
        if (!outlying.isEmpty()) {
            findings.add(
                    new Finding("The estimate is in the outer 1% of the prior for " + listed(outlying) + ".", false));
        }
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
