package org.krabc.fit.internal.folder;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.io.store.Json;
import org.krabc.io.store.Provenance;

/**
 * The file that makes a folder a fit's.
 *
 * @param format that of the whole folder
 * @param layout absent in format 1
 * @param reading where each column is found in an output, as the first call settled it; none before format 3
 * @param reused the folders whose simulations were taken over
 * @param provenance what began the run
 * @param continuedBy any other builds and machines that added to it
 */
record Manifest(
        int format,
        Settings settings,
        @JsonSetter(nulls = Nulls.SET) @Nullable Layout layout,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> reading,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Source> reused,
        Provenance provenance,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Provenance> continuedBy) {

    /**
     * A folder that was reused.
     *
     * @param folder as an absolute path
     * @param rows how many its data had
     * @param columns what its data's columns were called, where that may have decided what was read of an output
     */
    record Source(String folder, int rows, List<String> columns) {}

    static Manifest read(Path folder) {
        return Json.read(folder.resolve(StoredRun.MANIFEST), Manifest.class, StoredRun.FORMAT);
    }

    static Manifest of(Settings settings, Layout layout) {
        return new Manifest(StoredRun.FORMAT, settings, layout, List.of(), List.of(), Provenance.current(), List.of());
    }

    /** How a folder is named among those that were reused. */
    static String nameOf(Path source) {
        return source.toAbsolutePath().normalize().toString();
    }

    /** In today's format, as this build on this machine goes on with it. */
    Manifest continued(Settings newSettings, Layout newLayout) {
        List<Provenance> others = Stream.concat(continuedBy.stream(), Stream.of(Provenance.current()))
                .filter(other -> !other.equals(provenance))
                .distinct()
                .toList();
        return new Manifest(StoredRun.FORMAT, newSettings, newLayout, reading, reused, provenance, others);
    }

    List<String> reusedFolders() {
        return reused.stream().map(Source::folder).toList();
    }

    Manifest alsoReusing(Source source) {
        List<Source> all =
                Stream.concat(reused.stream(), Stream.of(source)).distinct().toList();
        return new Manifest(format, settings, layout, reading, all, provenance, continuedBy);
    }

    Manifest withReading(List<String> sources) {
        return new Manifest(format, settings, layout, sources, reused, provenance, continuedBy);
    }

    void write(Path folder) {
        Json.write(folder.resolve(StoredRun.MANIFEST), this);
    }
}
