package org.krabc.bench.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Brings the Python client's own checks under {@code mvn -Pci verify}. */
class PythonClientIT {
    private static final int NO_TOOLS = 77;

    @Test
    void passesFlake8MypyAndItsTests(@TempDir Path temp) throws Exception {
        Launch check = new Launch(Launch.command(Path.of(System.getProperty("krabc.root"), "python/check"), temp));

        assumeFalse(check.status() == NO_TOOLS && System.getenv("CI") == null, check.errors());
        assertThat(check.status()).as(check.output() + check.errors()).isZero();
    }
}
