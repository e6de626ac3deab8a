package org.krabc.bench.tune;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.krabc.Estimator;
import org.krabc.baselines.smc.SmcAbc;
import org.krabc.models.stable.StableLaw;

/** Tells one build of krabc from another. A commit cannot: it is unknown outside git, and blind to edits. */
final class Build {
    private Build() {}

    /** A checksum of the classes of every module. Resources do not count, so that new settings can ship. */
    static String fingerprint() {
        CRC32 checksum = new CRC32();
        try {
            for (Class<?> member : List.of(Estimator.class, SmcAbc.class, StableLaw.class, Build.class)) {
                Path module = Path.of(member.getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI());
                if (Files.isDirectory(module)) {
                    addClasses(module, checksum);
                } else {
                    try (FileSystem jar = FileSystems.newFileSystem(module)) {
                        addClasses(jar.getPath("/"), checksum);
                    }
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException(
                    "cannot read krabc's own classes (" + e.getMessage() + "); build it again", e);
        }
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    private static void addClasses(Path root, CRC32 checksum) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                checksum.update(Files.readAllBytes(file));
            }
        }
    }
}
