package org.krabc.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lays blocks out as {@code tables.tex}, a document that pdflatex compiles as it is. */
final class Latex {
    /** A scaled table cannot break across pages, so a long one is cut into parts. */
    private static final int ROWS_PER_PAGE = 50;

    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage[T1]{fontenc}
            \\usepackage[margin=2cm]{geometry}
            \\usepackage{booktabs,graphicx}
            \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}
            \\setlength{\\parindent}{0pt}
            \\setlength{\\parskip}{1ex}
            \\raggedright
            % A titled table, shrunk if it is wider than the page.
            \\newcommand{\\fitted}[2]{\\par\\medskip\\begin{minipage}{\\linewidth}\\raggedright\\textbf{#1}\\par\\smallskip
              \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{\\small#2}\\end{minipage}\\par}
            \\begin{document}
            """;

    private Latex() {}

    static String of(String title, List<Block> blocks) {
        return Block.unfolded(blocks)
                .map(Latex::render)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(
                        "\n\n", PREAMBLE + "{\\LARGE " + escape(title) + "}\n\n", "\n\n\\end{document}\n"));
    }

    /** One table as a float for a document to take in, with the label {@code tab:NAME}. It needs booktabs and graphicx. */
    static String floating(Block.Table table, String name) {
        return "\\begin{table}\n\\centering\n\\caption{" + escape(table.title()) + "}\n\\label{tab:" + name + "}\n"
                + "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
                + tabular(alignment(table), table.header(), table.rows()) + "}\n\\end{table}\n";
    }

    private static String alignment(Block.Table table) {
        return "l".repeat(table.textColumns()) + "r".repeat(table.header().size() - table.textColumns());
    }

    /** ASCII alone, since pdflatex stops at a character that it has no font for. */
    static String escape(String text) {
        return text.codePoints()
                .mapToObj(Latex::escape)
                .collect(Collectors.joining())
                .replace("--", "-{}-");
    }

    private static String escape(int character) {
        return switch (character) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) character;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<', '>', '[', ']', '*' -> "{" + (char) character + "}";
            case '–' -> "\\textendash{}";
            case '★' -> "$\\star$";
            case '†' -> "\\dag{}";
            case '•' -> "$\\bullet$";
            case '∞' -> "$\\infty$";
            case '×' -> "$\\times$";
            case 'α' -> "$\\alpha$";
            case 'ε' -> "$\\varepsilon$";
            case 'φ' -> "$\\phi$";
            case 'μ' -> "$\\mu$";
            default -> character < ' ' ? " " : character < 127 ? Character.toString(character) : codePoint(character);
        };
    }

    private static String codePoint(int character) {
        return String.format(Locale.ROOT, "(U+%04X)", character);
    }

    private static String render(Block block) {
        if (block instanceof Block.Heading heading) {
            return "\\section*{" + escape(heading.text()) + "}";
        } else if (block instanceof Block.Text text) {
            return escape(text.text());
        } else if (block instanceof Block.Note note) {
            return "{\\small " + escape(note.text()) + "\\par}";
        } else if (block instanceof Block.Warning warning) {
            return "\\textbf{" + escape(warning.text()) + "}";
        } else if (block instanceof Block.Rulings rulings) {
            Block.Table table = rulings.table();
            String columns = rulings.readings().isEmpty()
                    ? "p{.3\\linewidth}lp{.47\\linewidth}"
                    : "p{.14\\linewidth}*{" + (1 + rulings.readings().size())
                            + "}{p{.095\\linewidth}}p{.21\\linewidth}";
            return "{\\footnotesize" + tabular(columns, table.header(), table.rows()) + "}";
        }
        return block instanceof Block.Table table ? table(table) : "";
    }

    private static String table(Block.Table table) {
        String columns = alignment(table);
        StringBuilder text = new StringBuilder();
        for (int start = 0; start < table.rows().size(); start += ROWS_PER_PAGE) {
            int end = Math.min(table.rows().size(), start + ROWS_PER_PAGE);
            text.append(start == 0 ? "" : "\n")
                    .append("\\fitted{" + escape(table.title()) + (start == 0 ? "" : " (continued)") + "}{%\n")
                    .append(tabular(columns, table.header(), table.rows().subList(start, end)))
                    .append("}");
        }
        return text.toString();
    }

    private static String tabular(String columns, List<String> header, List<List<String>> rows) {
        return "\\begin{tabular}{" + columns + "}\n\\toprule\n" + row(header) + "\\midrule\n"
                + rows.stream().map(Latex::row).collect(Collectors.joining()) + "\\bottomrule\n\\end{tabular}";
    }

    private static String row(List<String> cells) {
        return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}
