package org.krabc.fit.internal.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

@Isolated
class PageTest {
    private static final String MARKUP = "<script>a&b\"</script>";

    @Test
    void textStaysText() throws Exception {
        Figure figure = new Figure(MARKUP, MARKUP, MARKUP).line(MARKUP, 0, new double[] {1, 2}, new double[] {1, 2});
        String html = new Page(MARKUP)
                .heading(MARKUP)
                .warning(MARKUP)
                .code(MARKUP)
                .table(List.of(MARKUP), List.of(List.of(MARKUP)))
                .figures(MARKUP, List.of(figure))
                .html();
        assertThat(html).doesNotContain("<script").contains("&lt;script&gt;a&amp;b");
        assertThat(texts(figure)).contains(MARKUP);
    }

    @Test
    void aLogAxisIsLabelledWithValuesInAnyLocale() throws Exception {
        Figure figure = new Figure("", Scale.names(List.of("a", "b")), Scale.log(""))
                .dots("", 0, new double[] {0, 1, 1}, new double[] {0.01, 100, 0});
        String svg = figure.svg();
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.GERMANY);
            assertThat(figure.svg()).isEqualTo(svg);
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(texts(figure)).containsSubsequence("a", "b").containsSubsequence("0.01", "0.1", "1", "10", "100");
    }

    @Property(tries = 150, seed = "1")
    void anyNumbersGiveAWellFormedFigure(@ForAll @Size(max = 3) long[] bits, @ForAll boolean log) throws Exception {
        double[] values =
                Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
        Figure figure = new Figure("t", Scale.linear("x"), log ? Scale.log("y") : Scale.whole("y"))
                .markedLine("a", 0, values, values)
                .markers("b", 1, values, values)
                .dots("c", 2, values, values)
                .band("d", 3, values, values, values);
        assertThat(texts(figure)).contains("x", "y");
        assertThat(figure.svg()).doesNotContain("NaN", "Infinity");
    }

    private static List<String> texts(Figure figure) throws Exception {
        String svg = figure.svg();
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName("text");
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }
}
