package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EarlierStageTest extends Fits {

    @Test
    void theSearchsEstimateDoesNotGetTheIntervalsOfTheRefinement() {
        command("", "");
        Run search = fit("search", "--method auto-search-only --budget 200");

        assertThat(search.estimate("mean")).isBetween(2.0, 4.0);
        assertThat(search.json().get("interval")).isEmpty();
        assertThat(search.warnings()).contains("that stage has no intervals", "--method kr-abc-auto");
    }
}
