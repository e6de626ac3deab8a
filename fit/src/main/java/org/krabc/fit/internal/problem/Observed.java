package org.krabc.fit.internal.problem;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.Digits;
import org.krabc.io.program.protocol.ObservedTimes;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;

/**
 * The [data] section, and the data that it names.
 *
 * @param target what a program's output is searched for
 * @param account which rows and columns were used, and which were not
 * @param fileOrder empty unless the rows were moved
 */
public record Observed(Data data, Target target, String account, Doubts doubts, Optional<FileOrder> fileOrder) {

    public static Observed read(Section section, Optional<Path> override) {
        return DataSection.read(section, override);
    }

    /** The columns' names, empty where they have none. */
    public List<String> names() {
        return target.names();
    }

    /** What to call the columns. */
    public List<String> labels() {
        return IntStream.range(0, data.columns()).mapToObj(data::columnLabel).toList();
    }

    /** Changes with the numbers, but not with how the file is saved. */
    public String fingerprint() {
        CRC32C checksum = new CRC32C();
        for (int j = 0; j < data.columns(); j++) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * data.rows());
            bytes.asDoubleBuffer().put(data.column(j));
            checksum.update(bytes);
            for (int row = 0; row < data.rows() && data.hasMeasurements(); row++) {
                checksum.update(ByteBuffer.allocate(Double.BYTES + 1)
                        .putDouble(data.error(row, j))
                        .put((byte) data.censoring(row, j))
                        .array());
            }
        }
        return data.kind().name().toLowerCase(Locale.ROOT) + " of " + data.rows() + " x " + data.columns()
                + ", checksum " + Long.toHexString(checksum.getValue());
    }

    /** Uneven times that the simulator is not given, but by which the rows of its output may be picked. */
    public String undeclaredTimes() {
        ObservedTimes clock = target.clock();
        return clock == null || clock.declared() || clock.regular() || clock.column() >= 0
                ? ""
                : clock.name()
                        + checksum(Arrays.stream(clock.times())
                                .mapToObj(Digits::exact)
                                .toList()
                                .toString());
    }

    /** Whether a simulator needs more than the number of rows, as it does not for evenly spaced times. */
    boolean dependsOnInputs() {
        ObservedTimes clock = target.clock();
        boolean steps = clock != null && clock.declared() && clock.regular();
        return data.inputs().names().size() > (steps ? 1 : 0);
    }

    /** What else of the data decides a simulation, for the simulator's definition; nothing for plain numbers. */
    String bearingOnSimulations() {
        Inputs inputs = data.inputs();
        List<List<String>> categories =
                IntStream.range(0, data.columns()).mapToObj(data::categories).toList();
        return (inputs.isEmpty()
                        ? ""
                        : ", inputs " + DataFile.listed(inputs.names()) + checksum(RequestFormat.csv(inputs)))
                + (categories.stream().allMatch(List::isEmpty) ? "" : ", categories" + checksum(categories.toString()))
                + (data.rowsVary() ? ", rows vary" : "");
    }

    static String checksum(String text) {
        CRC32C checksum = new CRC32C();
        checksum.update(text.getBytes(StandardCharsets.UTF_8));
        return " (checksum " + Long.toHexString(checksum.getValue()) + ")";
    }
}
