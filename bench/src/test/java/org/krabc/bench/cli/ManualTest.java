package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringTokenizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.Caveat;

/** Holds the README and the manual to the product. The Python client's tests run the README's Python. */
class ManualTest extends Fits {
    private static final Path ROOT = Path.of(System.getProperty("krabc.root"));

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return matches("(?s)```" + language + "\n(.*?)```", Files.readString(ROOT.resolve(page)));
    }

    /** Runs a page's commands with their folders in the test's, and gives what each printed. */
    private List<String> run(String page) throws IOException {
        List<String> printed = new ArrayList<>();
        for (String line : matches("(?m)^\\./krabc ([^#\n]*)", String.join("", blocks(page, "sh")))) {
            Run run = krabc(new StringTokenizer(line + " " + cheaper(line), ' ', '"')
                    .getTokenList().stream()
                            .map(word -> word.startsWith("examples/")
                                    ? ROOT.resolve(word).toString()
                                    : word.matches("runs/.*|reports")
                                            ? folder.resolve(word).toString()
                                            : word)
                            .toArray(String[]::new));
            assertThat(run.status()).as(line + "\n" + run.err()).isZero();
            printed.add(run.out());
        }
        return printed;
    }

    private static String cheaper(String line) {
        if (line.startsWith("compare")) {
            return line.contains("--methods")
                    ? "--trials 1 --out runs/some"
                    : "--trials 1 --methods prior --out runs/all";
        }
        return line.startsWith("microbench") ? "-p n=24 -f 0 -wi 0 -i 1 -r 1ms" : "";
    }

    private static List<String> withoutNumbers(String text) {
        return text.lines()
                .map(line -> line.replaceAll("[\\s\\d.-]+", " ").strip())
                .toList();
    }

    @Test
    void theReadmesCommandsRunAndTheFirstEndsWithItsTable() throws IOException {
        Path reports = Files.createDirectory(folder.resolve("reports"));
        Files.copy(ROOT.resolve("reports/run.json"), reports.resolve("run.json"));
        Files.write(
                reports.resolve("trials.jsonl"),
                Files.readAllLines(ROOT.resolve("reports/trials.jsonl")).subList(0, 50));

        List<String> printed = run("README.md");

        assertThat(printed).hasSize(4);
        assertThat(withoutNumbers(printed.get(0).strip()))
                .endsWith(withoutNumbers(blocks("README.md", "text").get(0)).toArray(String[]::new));
        assertThat(reports.resolve("tables.tex")).isNotEmptyFile();
    }

    @Test
    void theTutorialGivesWhatItShows() throws IOException {
        List<String> printed = run("docs/fitting.md");

        assertThat(printed.get(0)).contains("Ready to fit.");
        List<String> shown =
                matches("(\\d\\.\\d+)", blocks("docs/fitting.md", "text").get(0));
        List<String> found = matches("(\\d\\.\\d+)", printed.get(1));
        assertThat(shown).hasSize(6);
        for (int i = 0; i < shown.size(); i++) {
            // Another processor rounds differently, and so makes other simulations.
            assertThat(Double.parseDouble(found.get(i)))
                    .isCloseTo(Double.parseDouble(shown.get(i)), withinPercentage(8));
        }
        assertThat(folder.resolve("runs/fewer/prediction.csv")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource({
        "fitting.md, csv, worker/outbreak.csv",
        "fitting.md, python, worker/sir.py",
        "fitting.md, toml, worker/problem.toml",
        "your-own.md, python, outside/rejection.py"
    })
    void listingsAreThoseOfTheExamples(String page, String language, String example) throws IOException {
        assertThat(ROOT.resolve("examples").resolve(example))
                .content()
                .contains(blocks("docs/" + page, language).get(0));
    }

    @Test
    void everyKindOfCaveatIsExplained() throws IOException {
        assertThat(matches("(?m)^\\| `(\\w+)` \\|", Files.readString(ROOT.resolve("docs/caveats.md"))))
                .containsAll(Stream.of(Caveat.Kind.values())
                        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        List<Path> pages = new ArrayList<>(
                List.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md"), ROOT.resolve("CHANGELOG.md")));
        for (String name : List.of("docs", "reports")) {
            try (Stream<Path> files = Files.list(ROOT.resolve(name))) {
                files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
            }
        }
        for (Path page : pages) {
            for (String link : matches("(?<!\\\\)]\\((?!https?:)([^) ]+)\\)", Files.readString(page))) {
                Path target = link.startsWith("#") ? page : page.resolveSibling(StringUtils.substringBefore(link, "#"));
                assertThat(target).as("%s in %s", link, page).exists();
                if (link.contains("#")) {
                    assertThat(matches("(?m)^#+ (.*)", Files.readString(target)))
                            .as("%s in %s", link, page)
                            .map(heading -> heading.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\w -]", "")
                                    .replace(' ', '-'))
                            .contains(StringUtils.substringAfter(link, "#"));
                }
            }
        }
    }
}
