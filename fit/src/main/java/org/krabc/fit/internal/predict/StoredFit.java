package org.krabc.fit.internal.predict;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.Answer;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.store.Differences;
import org.krabc.io.store.Json;
import org.krabc.noise.Noise;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/**
 * What a prediction needs of a fit.
 *
 * @param spread draws of its uncertainty; empty for a method that has none
 * @param noise what is to be added to each observed cell of an output; empty if nothing is
 * @param noiseFree whether the simulator was fitted as one that has no noise of its own
 */
public record StoredFit(
        Settings settings, Result result, Optional<Data> spread, Optional<Data> noise, boolean noiseFree) {
    /** What must be the same for its draws to mean anything. */
    private record Identity(
            String simulator,
            Map<String, String> simulatorScript,
            List<String> parameters,
            Map<String, List<String>> choices,
            String observedData) {}

    /** Reads a folder and leaves it as it is, or throws an {@link InputException} if it is not this problem's. */
    public static StoredFit read(Path folder, Settings wanted, ParameterSpace space, Data observed, Recheck recheck) {
        if (!StoredRun.isIn(folder)) {
            throw new InputException(folder + " is not the folder of a fit; give the --out of 'krabc fit'");
        }
        try (StoredRun run = StoredRun.read(folder)) {
            Answer answer = run.answer()
                    .filter(found ->
                            found.result().simulations() == run.simulations().size())
                    .orElseThrow(() ->
                            new InputException(folder + " holds a fit that is unfinished; repeat its command first"));
            Result result = answer.result();
            Map<String, List<String>> had = new TreeMap<>();
            Map<String, List<String>> has = new TreeMap<>();
            result.rows().stream()
                    .filter(row -> !row.words().isEmpty())
                    .forEach(row -> had.put(row.label(), row.words()));
            space.parameters().stream()
                    .filter(each -> !each.choices().isEmpty())
                    .forEach(each -> has.put(each.name(), each.choices()));
            Differences.between(
                            identity(
                                    run.settings(),
                                    result.rows().stream()
                                            .map(Result.Row::label)
                                            .toList(),
                                    had),
                            identity(wanted, space.labels(), has))
                    .ifPresent(difference -> {
                        throw new InputException(folder + " holds the fit of another problem: " + difference
                                + ". Restore that, or give its data with --data, or fit again");
                    });
            recheck.require(run, "fit again");
            Optional<Details> details = Optional.ofNullable(answer.details());
            Optional<Data> spread = details.flatMap(known -> known.spread(run));
            if (spread.isEmpty() && !result.interval().isEmpty()) {
                throw new InputException(
                        folder
                                + " is of an earlier release, which kept no correlations; repeat its fit with --draws 1000, which costs no simulation");
            }
            Optional<Data> found = details.map(Details::noise)
                    .map(block -> run.table(block, observed.kind()))
                    .filter(table -> table.columns() == observed.columns());
            return new StoredFit(
                    run.settings(), result, spread, found.or(() -> knownErrors(observed)), found.isPresent());
        }
    }

    private static JsonNode identity(Settings settings, List<String> labels, Map<String, List<String>> choices) {
        return Json.MAPPER.valueToTree(new Identity(
                settings.simulatorItself(), settings.simulatorScript(), labels, choices, settings.observedData()));
    }

    private static Optional<Data> knownErrors(Data observed) {
        double[][] errors = IntStream.range(0, observed.columns())
                .mapToObj(j -> IntStream.range(0, observed.rows())
                        .mapToDouble(row -> observed.error(row, j))
                        .toArray())
                .toArray(double[][]::new);
        return Optional.of(Data.ofColumns(observed.kind(), errors))
                .filter(any ->
                        Arrays.stream(errors).flatMapToDouble(Arrays::stream).anyMatch(error -> error > 0));
    }

    /** The law of the noise about its curve, unless that is plain. */
    public Optional<Noise> law() {
        return result.law().filter(law -> !law.parts().contains(Noise.Part.PLAIN));
    }

    /** Whether the past of a series says more of its future than the fit's draws do. */
    public boolean remembers() {
        return !noiseFree
                || law().filter(law -> !Collections.disjoint(
                                law.parts(), List.of(Noise.Part.CORRELATED, Noise.Part.CUMULATIVE, Noise.Part.GROUPS)))
                        .isPresent();
    }

    /** These outputs of some rows, with the noise that the simulator leaves out. */
    public List<Data> measured(List<Data> outputs, Target observed, Target wanted, UniformRandomProvider random) {
        return noise.map(
                        levels -> law().map(law -> MeasurementNoise.add(outputs, law, levels, observed, wanted, random))
                                .orElseGet(() -> MeasurementNoise.add(outputs, levels, observed, wanted, random)))
                .orElse(outputs);
    }

    /** So many of its draws, with none repeated until all have been taken. */
    public List<Theta> draws(ParameterSpace space, int count, UniformRandomProvider random) {
        Data table = spread.orElseGet(() -> Data.sample(new double[][] {result.values()}));
        int[] order = PermutationSampler.natural(table.rows());
        ArraySampler.shuffle(random, order);
        return IntStream.range(0, count)
                .mapToObj(i -> space.theta(table.row(order[i % order.length])))
                .toList();
    }
}
