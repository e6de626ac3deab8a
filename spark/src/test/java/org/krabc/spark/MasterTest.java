package org.krabc.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.InputException;
import org.krabc.simulation.SimulationException;

@Isolated
class MasterTest {

    @ParameterizedTest
    @ValueSource(strings = {"", "local[0]", "local[two]", "yarn", "127.0.0.1", "spark://127.0.0.1", "spark://:1"})
    void refusesWhatIsNotAMastersUrl(String url) {
        assertThatThrownBy(() -> new SparkCluster().connect(url, warning -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'" + url + "'", "spark://HOST:PORT");
    }

    @ParameterizedTest
    @CsvSource({"spark.submit.deployMode, cluster", "spark.kubernetes.submitInDriver, true"})
    void refusesTheClusterDeployMode(String setting, String value) {
        System.setProperty(setting, value);
        try {
            assertThatThrownBy(() -> new SparkCluster().connect("local[1]", warning -> {}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("writes the run's folder", "--deploy-mode client");
        } finally {
            System.clearProperty(setting);
        }
    }

    @Test
    void namesAMasterThatCannotBeReached() throws IOException {
        String url = "spark://127.0.0.1:" + closedPort();
        assertThatThrownBy(() -> new SparkCluster().connect(url, warning -> {}))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("cannot reach the Spark master " + url);
    }

    @Test
    void oneOfSeveralMastersIsEnough() throws IOException {
        try (ServerSocket standby = listen()) {
            Master masters = new Master("spark://127.0.0.1:" + closedPort() + ",127.0.0.1:" + standby.getLocalPort());
            assertThat(masters.reach()).isEqualTo("127.0.0.1");
        }
    }

    private static int closedPort() throws IOException {
        try (ServerSocket socket = listen()) {
            return socket.getLocalPort();
        }
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    }
}
