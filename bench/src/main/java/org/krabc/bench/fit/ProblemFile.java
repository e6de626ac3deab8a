package org.krabc.bench.fit;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A problem file, read and checked.
 *
 * @deprecated use {@link org.krabc.fit.ProblemFile}
 */
@Deprecated
public final class ProblemFile {
    final org.krabc.fit.ProblemFile problem;

    private ProblemFile(org.krabc.fit.ProblemFile problem) {
        this.problem = problem;
    }

    public static ProblemFile read(Path file, Optional<Path> data) {
        return new ProblemFile(org.krabc.fit.ProblemFile.read(file, data));
    }
}
