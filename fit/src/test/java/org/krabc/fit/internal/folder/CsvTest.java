package org.krabc.fit.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvTest {

    @Test
    void aSpreadsheetTakesNamesAndFailuresAsText() {
        StoredCall failed = new StoredCall(
                0, 17, new double[] {-0.5, 3, 2e-4}, "=1+1, \"x\"", null, null, null, null, null, null, null);
        assertThat(Csv.simulations(List.of("@a", "b", "c"), Map.of(), List.of(failed)))
                .isEqualTo("index,seed,status,'@a,b,c,failure\n0,17,failed,-0.5,3,0.0002,\"'=1+1, \"\"x\"\"\"\n");
    }
}
