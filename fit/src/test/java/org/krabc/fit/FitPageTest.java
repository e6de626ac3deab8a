package org.krabc.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.GaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.Estimator;
import org.krabc.Interval;
import org.krabc.data.Features;
import org.krabc.fit.internal.draw.Page;
import org.krabc.io.store.Json;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/** The page, on data whose law is known. The built-in Gaussian has a variance of 40. */
class FitPageTest extends StoredFits {
    private static final double SD = Math.sqrt(40);

    @Test
    void theBandOfTheRightModelHolds95InAHundred() throws IOException {
        String page = page("size", 3, SD, at(3, 2.5, 3.5));
        assertThat(page).contains("No sign of trouble");
        Matcher outside = Pattern.compile("(\\d+) of 500 observed values").matcher(page);
        assertThat(outside.find()).isTrue();
        // Three binomial deviations to each side.
        assertThat(Integer.parseInt(outside.group(1))).isBetween(10, 40);
    }

    @Test
    void aWrongSpreadIsNamedAlthoughTheMethodGaveNoWarning() throws IOException {
        assertThat(page("size", 3, 3 * SD, at(3, 2.5, 3.5)))
                .contains("Read this before", "cannot reproduce the data", "sd of size");
    }

    @Test
    void thePageShowsTheCaveatsOfTheResultAndNoOthers() throws IOException {
        String page = page("size", 3, 3 * SD, at(3, 0.2, 9.8));
        JsonNode caveats =
                Json.MAPPER.readTree(folder.resolve("run/result.json").toFile()).get("caveats");

        assertThat(caveats.findValuesAsText("kind")).containsExactly("misfit", "undetermined");
        assertThat(caveats.get(1).get("parameters")).hasToString("[\"mean1\"]");
        assertThat(Pattern.compile("<li>(.*?)</li>").matcher(page).results().map(item -> item.group(1)))
                .containsExactlyElementsOf(caveats.findValuesAsText("text").stream()
                        .map(Page::escape)
                        .toList());
    }

    @Test
    void aCurveIsShownWithItsErrorsAndAStrayValueIsNamedByItsTime() throws IOException {
        write(
                "data.csv",
                IntStream.range(0, 30)
                        .mapToObj(t -> 10 * t + "," + (2 * t + (t == 12 ? 9 : 0.5 * Math.sin(t * t))) + ",0.4\n")
                        .collect(Collectors.joining("", "day,y,sd\n", "")));
        write("problem.toml", """
                [data]
                file = 'data.csv'
                kind = 'series'
                time = 'day'
                columns = ['y']
                errors = 'sd'
                [simulator]
                command = ['awk', '-v', 'slope={slope}', 'NR > 1 { print slope * $1 }', '{inputs}']
                [parameters]
                slope = 'uniform(0, 1)'
                """);

        Fit.of(ProblemFile.read(folder.resolve("problem.toml"))).run(folder.resolve("run"));

        assertThat(Files.readString(folder.resolve("run/index.html")))
                .containsSubsequence(
                        "95% interval",
                        "Log likelihood",
                        "line 14 (day 120)",
                        "A bar is one known error",
                        "in standard deviations of the noise");
    }

    @Test
    void aColumnsNameStaysText() throws IOException {
        assertThat(page("<script>&", 3, SD, at(3, 2.5, 3.5)))
                .contains("&lt;script&gt;&amp;")
                .doesNotContain("<script");
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-01, 2024-03-02, 2024-03-06, >2024-03-04<",
        "2023-11-20, 2024-01-02, 2024-05-06, >2024-03<",
        "1895-06-01, 1920-01-02, 1934-05-06, >1920<",
        "2024-03-01 06:00, 2024-03-01 07:30, 2024-03-01 11:00, in hours from the start of 2024-03-01"
    })
    void eachGroupIsDrawnAtItsDates(String first, String second, String third, String label) throws IOException {
        write(
                "data.csv",
                "site,day,y\nnorth,%1$s,1\nnorth,%3$s,NA\nsouth,%2$s,2\nsouth,%3$s,5\n".formatted(first, second, third)
                        + "north," + second + ",4\n");
        write("sim.sh", "seq 5");
        write("problem.toml", """
                [data]
                file = 'data.csv'
                kind = 'series'
                time = 'day'
                group = 'site'
                checked = ['day']
                [simulator]
                command = ['sh', 'sim.sh', '{mean1}', '{inputs}']
                [parameters]
                """ + MEAN1);
        run(at(3, 2, 4), "run", 2);
        assertThat(folder.resolve("run/index.html")).content().contains("y, site north", "y, site south", label);
    }

    /** Spends its budget at one value, and answers with that. */
    private static Estimator at(double value, double low, double high) {
        return task -> {
            Theta theta = task.space().theta(value);
            task.simulator().run(Collections.nCopies(task.simulator().budget(), theta), Features.quantileMeans(1));
            return task.conclude(theta).withIntervals(Map.of("mean1", new Interval(low, high)));
        };
    }

    private String page(String column, double mean, double sd, Estimator estimator) throws IOException {
        var sampler = GaussianSampler.of(ZigguratSampler.NormalizedGaussian.of(Seeds.generator(1)), mean, sd);
        write(
                "data.csv",
                DoubleStream.generate(sampler::sample)
                        .limit(500)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining("\n", column + "\n", "\n")));
        write(
                "problem.toml",
                Files.readString(folder.resolve("problem.toml")).replace("\"sample\"", "'series'\nheader = true"));
        run(estimator, "run", 150);
        return Files.readString(folder.resolve("run/index.html"));
    }
}
