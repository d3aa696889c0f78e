package io.gaugeway.tests.gateway;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as a service manager runs it, with a real Mosquitto. */
class ServeIT {
  private static final String SCRIPT = "launcher/cli/target/gaugeway/bin/gaugeway";
  private static final int ENDED_BY_SIGTERM = 143;

  private final HttpClient client = HttpClient.newHttpClient();
  @TempDir Path folder;
  private int httpPort;

  private HttpResponse<String> get(String path) throws Exception {
    return client.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + path)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private Program broker(int port) throws Exception {
    Path configuration =
        Files.writeString(
            folder.resolve("broker.conf"),
            "user %s\nlistener %d 127.0.0.1\nallow_anonymous true\n"
                .formatted(System.getProperty("user.name"), port));
    return Program.start(folder, Map.of(), Prerequisites.program("mosquitto"), "-c", configuration);
  }

  @Test
  void startedBeforeItsDeviceItsBrokerAndAFreePortItComesRightByItself() throws Exception {
    Prerequisites.program("mosquitto");
    ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    httpPort = LocalMachine.freePort();
    int brokerPort = LocalMachine.freePort();
    Batteries.packFile(folder.resolve("shed.yaml"), "BAT0");
    Path file =
        Files.writeString(
            folder.resolve("gateway.yaml"),
            """
            packs: [shed.yaml, BAT1]
            state: state
            outputs:
              http: {port: %d}
              nut:  {port: %d}
              mqtt: {url: 'mqtt://127.0.0.1:%d'}
            """
                .formatted(httpPort, taken.getLocalPort(), brokerPort));

    try (taken;
        Program serve =
            Program.start(folder, Map.of("JOURNAL_STREAM", "0:0"), "sh", SCRIPT, "serve", file)) {
      await("HTTP is up", () -> serve.err().contains("Serving http://"));
      await("the port was tried", () -> serve.err().contains("output nut waits"));
      assertThat(get("/readyz").statusCode()).isEqualTo(503);
      assertThat(get("/readyz").body())
          .contains("pack shed: waits for its device", "BAT1", "output nut: ", "output mqtt: ");
      assertThat(get("/healthz").statusCode()).isEqualTo(200);
      assertThat(get("/healthz").body()).contains("\"good\":0", "\"status\":\"ok\"", "output nut");

      Batteries.connect(folder.resolve("BAT0"));
      Batteries.connect(folder.resolve("BAT1"));
      taken.close();
      try (Program broker = broker(brokerPort)) {
        await("it is ready", () -> get("/readyz").statusCode() == 200);
        assertThat(get("/readyz").body()).isEqualTo("{\"ready\":true,\"reasons\":[]}");
        assertThat(get("/healthz").body()).isEqualTo("{\"good\":2,\"packs\":2,\"status\":\"ok\"}");
        assertThat(broker.err()).contains("New client connected");
      }
      await("it misses the broker", () -> get("/readyz").body().contains("output mqtt: "));
      assertThat(get("/readyz").statusCode()).isEqualTo(503);

      Files.deleteIfExists(folder.resolve("state/shed.state"));
      serve.process().destroy();
      assertThat(serve.status()).isEqualTo(ENDED_BY_SIGTERM);
      assertThat(folder.resolve("state/shed.state")).isNotEmptyFile();
      assertThat(serve.out()).isEmpty();
      assertThat(serve.err())
          .containsOnlyOnce("<4>shed: The pack waits for its device")
          .containsOnlyOnce("BAT1 waits")
          .containsOnlyOnce("<4>output nut waits")
          .contains("<6>Stopped");
    }
  }
}
