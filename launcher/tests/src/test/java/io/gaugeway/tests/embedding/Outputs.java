package io.gaugeway.tests.embedding;

import static io.gaugeway.testkit.Waiting.await;

import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The outputs of a container, as their clients see them. The container runs one pack, {@code ups},
 * which rests at 75 %.
 */
final class Outputs implements AutoCloseable {
  /** Less than the 30 s after which a container gives up on a component that blocks. */
  private static final int PROMPT_SECONDS = 20;

  private final Path folder;
  private final Map<String, Integer> ports = new LinkedHashMap<>();
  private final HttpClient http = HttpClient.newHttpClient();
  private final int brokerPort;
  private final Program broker;

  Outputs(Path folder) throws Exception {
    this.folder = folder;
    brokerPort = LocalMachine.freePort();
    Path configuration =
        Files.writeString(
            folder.resolve("broker.conf"),
            "listener " + brokerPort + " 127.0.0.1\nallow_anonymous true\n");
    broker = start("mosquitto", "-c", configuration);
    await("the broker is up", () -> broker.err().contains("running"));
    for (String type : List.of("http", "nut", "modbus")) {
      ports.put(type, LocalMachine.freePort());
    }
  }

  /** Returns the one setting that each type of output needs, as {@code key=value}. */
  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    ports.forEach((type, port) -> settings.put(type, "port=" + port));
    settings.put("mqtt", "url=mqtt://127.0.0.1:" + brokerPort);
    return settings;
  }

  Set<Integer> ports() {
    return Set.copyOf(ports.values());
  }

  void awaitGoodReadings() throws Exception {
    await(
        "HTTP serves the pack",
        PROMPT_SECONDS,
        () -> isGood(get("/api/packs/ups").path("reading")));
    await(
        "NUT serves the pack",
        PROMPT_SECONDS,
        () -> output("upsc", "ups@127.0.0.1:" + ports.get("nut"), "battery.charge").equals("75"));
    await("Modbus serves the pack", PROMPT_SECONDS, () -> modbusCharge().matches("(?s).*\\s75"));
    await("all is ready", PROMPT_SECONDS, () -> !get("/readyz").isEmpty());
    // -R leaves out what the broker has retained from an earlier run.
    try (Program subscriber =
        start("mosquitto_sub", "-h", "127.0.0.1", "-p", brokerPort, "-R", "-t", "+/+/ups/state")) {
      await(
          "MQTT has the pack",
          PROMPT_SECONDS,
          () ->
              subscriber.out().endsWith("\n")
                  && subscriber.out().lines().map(Outputs::json).anyMatch(Outputs::isGood));
    }
  }

  /** Reads the point SoC of SunSpec's battery model, from unit 1. */
  private String modbusCharge() throws Exception {
    return output("mbpoll", "-1", "-0", "-q", "-p", ports.get("modbus"), "-r", 40081, "127.0.0.1");
  }

  private static boolean isGood(JsonNode reading) {
    return reading.path("quality").asString("").equals("good")
        && reading.path("soc_percent").asDouble(0) == 75;
  }

  /** Returns the JSON of an HTTP route, which is empty if the route is not served. */
  JsonNode get(String route) throws InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + ports.get("http") + route))
            .timeout(Duration.ofSeconds(PROMPT_SECONDS))
            .build();
    try {
      HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
      return json(response.statusCode() == HttpURLConnection.HTTP_OK ? response.body() : "{}");
    } catch (IOException notServed) {
      return json("{}");
    }
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  private String output(String program, Object... args) throws Exception {
    try (Program client = start(program, args)) {
      return client.status() == 0 ? client.out().strip() : "";
    }
  }

  private Program start(String program, Object... args) throws IOException {
    return Program.start(
        folder,
        Map.of(),
        Stream.concat(Stream.of(Prerequisites.program(program)), Stream.of(args)).toArray());
  }

  @Override
  public void close() {
    broker.close();
  }
}
