package org.krabc.bench.sbibm;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.krabc.InputException;
import org.krabc.internal.math.Matrices;
import org.krabc.io.table.Column;
import org.krabc.io.table.Table;
import org.krabc.models.sbibm.Distractors;

/** The benchmark's observations, reference draws and constants, in a folder of CSV files or a clone of sbibm. */
public final class DataFolder {
    private static final int NOISE = 92;
    private static final int LAWS = 20;
    private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d{1,6})");

    private final Path root;

    /** Where a clone keeps its tasks; the root itself for the flat layout. */
    private final Path tasks;

    /** The files in this folder. */
    public DataFolder(Path root) {
        if (!Files.isDirectory(root)) {
            throw new InputException(
                    "--data: " + root + " is not a folder; give one with sbibm's files (docs/sbibm.md)");
        }
        this.root = root;
        tasks = Stream.of("sbibm/tasks", "tasks")
                .map(root::resolve)
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(root);
    }

    /** Why a task cannot be run from this folder, if it cannot. */
    public Optional<String> obstacle(Benchmark task) {
        if (!Files.exists(observationFile(task, 1))) {
            return Optional.of(observationFile(task, 1) + " is missing");
        }
        return task.needsConstants() && !Files.exists(constantsFile(task))
                ? Optional.of("its constants are not in " + constantsFile(task) + ", and PyTorch files are not read")
                : Optional.empty();
    }

    /** One observation, numbered from 1. */
    public double[] observation(Benchmark task, int number) {
        Path file = observationFile(task, number);
        return isClone(task)
                ? numbers(file, 1, task.outputs())[0]
                : numbers(file, Benchmark.OBSERVATIONS, task.outputs())[number - 1];
    }

    /** The draws from the true posterior of one observation. */
    public double[][] reference(Benchmark task, int number, int dimension) {
        return numbers(referenceFile(task, number), Benchmark.DRAWS, dimension);
    }

    /** The published scores, which a clone lacks. */
    Optional<Table> published() {
        return Optional.of(root.resolve("published.csv")).filter(Files::exists).map(Table::read);
    }

    double[][] design() {
        return numbers(constantsFile(Benchmark.BERNOULLI_GLM), 100, 10);
    }

    Distractors distractors() {
        Path file = constantsFile(Benchmark.SLCP_DISTRACTORS);
        int[] sources = new int[Benchmark.SLCP_DISTRACTORS.outputs()];
        double[][] pairs = numbers(file, sources.length, 2);
        for (double[] column : Matrices.transpose(pairs)) {
            if (!Arrays.equals(
                    Arrays.stream(column).sorted().toArray(),
                    IntStream.rangeClosed(1, sources.length).asDoubleStream().toArray())) {
                throw new InputException(
                        file + " is no permutation; each column needs every number from 1 to " + sources.length);
            }
        }
        Arrays.stream(pairs).forEach(pair -> sources[(int) pair[0] - 1] = (int) pair[1] - 1);
        return new Distractors(
                noise(file.resolveSibling("noise_locations.csv"), LAWS, 1),
                noise(file.resolveSibling("noise_scales.csv"), LAWS * NOISE, 2),
                sources);
    }

    /** Rows of the noise's size, in the order of the columns that number them. */
    private static double[][] noise(Path file, int rows, int keys) {
        return Arrays.stream(numbers(file, rows, keys + NOISE))
                .sorted((a, b) -> Arrays.compare(a, 0, keys, b, 0, keys))
                .map(row -> Arrays.copyOfRange(row, keys, row.length))
                .toArray(double[][]::new);
    }

    private boolean isClone(Benchmark task) {
        return Files.isDirectory(tasks.resolve(task.original().label()).resolve("files"));
    }

    private Path constantsFile(Benchmark task) {
        return root.resolve(
                task == Benchmark.SLCP_DISTRACTORS
                        ? "slcp_distractors/permutation.csv"
                        : "bernoulli_glm/design_matrix.csv");
    }

    private Path observationFile(Benchmark task, int number) {
        String variant = task.label().substring(task.original().label().length());
        return isClone(task)
                ? inClone(task, number, "observation" + variant + ".csv")
                : root.resolve(task.label()).resolve("observations.csv");
    }

    private Path referenceFile(Benchmark task, int number) {
        return isClone(task)
                ? inClone(task, number, "reference_posterior_samples.csv.bz2")
                : root.resolve(task.original().label()).resolve("reference_" + number + ".csv.gz");
    }

    private Path inClone(Benchmark task, int number, String name) {
        return tasks.resolve(task.original().label())
                .resolve("files/num_observation_" + number)
                .resolve(name);
    }

    /** The rows of a table that must have this shape. */
    static double[][] numbers(Path file, int rows, int columns) {
        Table table = table(file);
        if (table.rows() != rows || table.columns().size() != columns) {
            throw new InputException(file + " has " + table.rows() + " rows of "
                    + table.columns().size() + " columns, but the benchmark's has " + rows + " of " + columns
                    + "; get the file again");
        }
        checkOrder(file, table);
        return Matrices.transpose(table.columns().stream().map(Column::numbers).toArray(double[][]::new));
    }

    /** Columns are taken by their place, so numbered ones that were moved would score another problem. */
    private static void checkOrder(Path file, Table table) {
        Map<String, Integer> latest = new HashMap<>();
        for (Column column : table.columns()) {
            Matcher name = NUMBERED.matcher(column.name());
            if (name.matches()) {
                int number = Integer.parseInt(name.group(2));
                Integer before = latest.put(name.group(1), number);
                if (before != null && before > number) {
                    throw new InputException(file + " has the column " + column.name() + " after " + name.group(1)
                            + before + "; put the columns in the order of their numbers");
                }
            }
        }
    }

    /** The table in a file, which may be compressed, or may have been unpacked where it lay. */
    private static Table table(Path file) {
        String name = file.getFileName().toString();
        Path unpacked = file.resolveSibling(name.replaceFirst("\\.(gz|bz2)$", ""));
        if (unpacked.equals(file) || !Files.exists(file)) {
            return Table.read(Files.exists(unpacked) ? unpacked : file);
        }
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
                InputStream in =
                        name.endsWith(".gz") ? new GZIPInputStream(raw) : new BZip2CompressorInputStream(raw, true)) {
            return Table.parse(file.toString(), in.readAllBytes());
        } catch (IOException e) {
            throw new InputException(file + " cannot be unpacked (" + e.getMessage() + "); get the file again", e);
        }
    }
}
