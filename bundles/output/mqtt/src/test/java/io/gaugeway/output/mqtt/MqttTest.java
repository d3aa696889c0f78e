package io.gaugeway.output.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gaugeway.api.InputException;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.OutputClient;
import io.gaugeway.testkit.TestKit;
import io.gaugeway.testkit.Waiting;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no broker. MqttIT tries the rest with Mosquitto. */
class MqttTest {
  @RegisterExtension static final TestKit kit = TestKit.start();

  @AutoClose private final OutputClient gateway = new OutputClient(kit.packs());

  @ParameterizedTest
  @CsvSource({
    "url, mqtt://me:sesame@127.0.0.1, GAUGEWAY_MQTT_PASSWORD",
    "url, http://127.0.0.1, write it like",
    "url, mqtt://127.0.0.1:65536, write it like",
    "prefix, a/#, not a valid topic prefix",
    "discovery, +, not a valid topic prefix",
    "gateway, a/b, up to 80 letters",
    "ca-file, ca.pem, it is for TLS"
  })
  void aBadSettingIsRefusedAndNoPasswordIsRepeated(String key, String value, String reason)
      throws IOException {
    String url = "mqtt://127.0.0.1:" + LocalMachine.freePort();

    assertThatThrownBy(() -> gateway.serve("mqtt", "url", url, key, value))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("sesame");
  }

  @Test
  void itConnectsWithVersion5AndLeavesItsLastWill() throws IOException {
    try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      broker.setSoTimeout(30_000);
      gateway.serve("mqtt", "url", "mqtt://127.0.0.1:" + broker.getLocalPort(), "gateway", "shed");
      try (Socket client = broker.accept()) {
        client.setSoTimeout(30_000);
        InputStream bytes = client.getInputStream();
        assertThat(bytes.read()).as("CONNECT").isEqualTo(0x10);
        int first = bytes.read();
        int length = first < 0x80 ? first : (first & 0x7f) | (bytes.read() << 7);

        assertThat(new String(bytes.readNBytes(length), ISO_8859_1))
            .startsWith("\0\4MQTT\5")
            .contains("gaugeway/shed/status", "offline");
      }
    }
  }

  @Test
  void anAbsentBrokerIsReported() throws Exception {
    String url = "mqtt://127.0.0.1:" + LocalMachine.freePort();
    gateway.serve("mqtt", "url", url);

    Waiting.await("it says something", () -> !gateway.messages.isEmpty());
    assertThat(gateway.messages.get(0)).contains(url + " cannot be used", "Trying on");
  }
}
