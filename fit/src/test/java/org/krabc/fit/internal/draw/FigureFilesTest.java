package org.krabc.fit.internal.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureFilesTest {
    @Test
    void eachFigureOfAPageIsAFileWithItsLabelsWhole(@TempDir Path folder) {
        String name = "the rate at which <those> who have recovered lose their immunity";
        Figure figure = new Figure(name, Scale.linear(name), Scale.names(List.of(name, "b")))
                .size(200, 120)
                .dots(name, 0, new double[] {1, 2}, new double[] {0, 1});
        new Page("t").heading("../A/B").figures("", List.of(figure, figure)).writeTo(folder.resolve("index.html"));

        assertThat(folder.resolve("figures").toFile().listFiles())
                .hasSize(2)
                .allSatisfy(file -> assertThat(file)
                        .hasExtension("svg")
                        .content(StandardCharsets.UTF_8)
                        .doesNotContain("…", "<those>"));
        assertThat(figure.svg()).contains("…");
    }
}
