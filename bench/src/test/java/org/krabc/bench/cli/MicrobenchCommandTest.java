package org.krabc.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MicrobenchCommandTest {
    @Test
    void aForkInheritsEveryOptionButTheLocalClassCache() {
        List<String> inherited =
                List.of("--add-modules=jdk.incubator.vector", "-XX:SharedArchiveFile=/a/b.classes", "-Xmx2g");
        assertThat(MicrobenchCommand.forkArguments(inherited))
                .containsExactly("--add-modules=jdk.incubator.vector", "-Xmx2g");
    }
}
