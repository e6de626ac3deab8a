package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.trial.PaperReading;

/** The twin of each table and figure of the paper, in its order and under its number. */
record PaperLayout(Claims claims, PaperReading reading) {
    List<Block> blocks() {
        StableLawSection stable = StableLawSection.of(claims.experiments());
        boolean hasCurves = stable.dimensions().size() > 1;
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Heading("The paper's tables and figures"));
        blocks.add(new Text("Each has its number in the paper, and is made under the reading '" + reading
                + "'. A column 'paper' holds the printed value of the column before it. " + Tables.KEY));
        blocks.addAll(table("gaussian"));
        blocks.addAll(table("blowfly"));
        blocks.addAll(hasCurves ? stable.overview(false) : List.of());
        blocks.addAll(table("mixture"));
        blocks.addAll(table(Scores.PEDESTRIAN));
        blocks.add(new Note(Tables.DATA_ERROR));
        blocks.add(new Heading("The paper's supplement"));
        blocks.addAll(of("autocorrection", AutocorrectionSection::of));
        blocks.addAll(of("blowfly", scores -> List.of(Tables.byParameter(scores))));
        blocks.addAll(hasCurves ? stable.times() : List.of());
        blocks.addAll(of(Scores.PEDESTRIAN, PedestrianSection::of));
        return blocks;
    }

    /** The four main tables with their errors alone, and the figure of the stable law. */
    List<Block> brief() {
        StableLawSection stable = StableLawSection.of(claims.experiments());
        List<Block> blocks = new ArrayList<>(List.of(new Heading("The paper's tables beside ours")));
        blocks.add(new Text("Each cell is a mean over the trials under the reading '" + reading
                + "', with the standard deviation in brackets. A column 'paper' holds the printed value of the column before it."
                + " ★ marks a method that is significantly better than every other."));
        Paper.TABULATED.forEach(name -> blocks.addAll(of(name, scores -> List.of(Tables.main(scores, true)))));
        blocks.addAll(of(Scores.PEDESTRIAN, scores -> List.of(new Note(PedestrianSection.OTHER_SIMULATOR))));
        if (stable.dimensions().size() > 1) {
            blocks.add(stable.errorFigure());
        }
        return blocks;
    }

    private List<Block> table(String experiment) {
        return of(experiment, scores -> Report.tableWithNotes(scores, false));
    }

    private List<Block> of(String experiment, Function<Scores, List<Block>> part) {
        return claims.find(experiment).map(part).orElse(List.of());
    }
}
