package org.krabc.fit.internal.folder;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.io.store.GrowingFile;

/** The file of a run's tables of numbers. Each is one zlib stream of little-endian doubles, column after column. */
final class Outputs implements AutoCloseable {
    private static final int PROBES = 64;
    private static final int BUFFER = 1 << 13;

    private final Path path;
    private final GrowingFile file;

    Outputs(Path path) {
        this.path = path;
        this.file = new GrowingFile(path);
    }

    /** Safe to call from several threads, which compress side by side. */
    Extent append(Data table) {
        byte[] numbers = room(table.rows(), table.columns());
        for (int j = 0; j < table.columns(); j++) {
            doubles(numbers).put(j * table.rows(), table.column(j));
        }
        byte[] packed = pack(numbers);
        return new Extent(file.append(packed), packed.length, table.rows(), table.columns());
    }

    Extent copy(Outputs source, Extent block) {
        byte[] packed = source.file.read(block.at(), block.bytes());
        // Damage is better found now, under the name of the file that has it.
        source.unpack(packed, block);
        return new Extent(file.append(packed), packed.length, block.rows(), block.columns());
    }

    Data read(Extent block, Data.Kind kind) {
        DoubleBuffer numbers = doubles(unpack(file.read(block.at(), block.bytes()), block));
        double[][] columns = new double[block.columns()][block.rows()];
        for (int j = 0; j < columns.length; j++) {
            numbers.get(columns[j]);
        }
        return Data.ofColumns(kind, columns);
    }

    long length() {
        return path.toFile().length();
    }

    @Override
    public void close() {
        file.close();
    }

    private static byte[] room(int rows, int columns) {
        return new byte[Double.BYTES * rows * columns];
    }

    private static DoubleBuffer doubles(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    }

    /** Numbers whose last digits all differ shrink by a twentieth, in longer than a quick simulator takes to make them. */
    private static boolean isNoise(DoubleBuffer numbers) {
        int probes = Math.min(PROBES, numbers.limit());
        Set<Integer> endings = new HashSet<>();
        for (int i = 0; i < probes; i++) {
            endings.add((int) Double.doubleToRawLongBits(numbers.get((int) ((long) i * numbers.limit() / probes))));
        }
        return endings.size() == PROBES;
    }

    private static byte[] pack(byte[] numbers) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(isNoise(doubles(numbers)) ? Deflater.NO_COMPRESSION : Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, BUFFER)) {
            out.write(numbers);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private byte[] unpack(byte[] packed, Extent block) {
        byte[] numbers = room(block.rows(), block.columns());
        try (DataInputStream in = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(packed)))) {
            in.readFully(numbers);
            // Only the stream's end makes zlib compare its checksum.
            if (in.read() >= 0) {
                throw new IOException("more numbers than the table has cells");
            }
            return numbers;
        } catch (IOException e) {
            throw new InputException(
                    path + " is damaged at byte " + block.at() + "; restore it, or delete the line with \"at\":"
                            + block.at() + " from the .jsonl file beside it, and that call will be run again",
                    e);
        }
    }
}
