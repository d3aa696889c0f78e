package io.gaugeway.tests.outputs;

import static io.gaugeway.testkit.Waiting.await;
import static io.gaugeway.tests.outputs.Gateway.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.gaugeway.api.Counter;
import io.gaugeway.api.Pack;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.LocalMachine;
import io.gaugeway.testkit.Prerequisites;
import io.gaugeway.tests.Program;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class HttpTest {
  private static final String LAPTOP = "/api/packs/laptop-4s";
  private static final String REST = "{\"steps\": [\"Rest for 1 hour\"]}";

  @TempDir Path folder;
  private final Gateway gateway = new Gateway();
  private final Pack pack = gateway.run(ExamplePacks.laptop());

  @AfterEach
  void close() {
    gateway.close();
  }

  static void assertFits(JsonNode description, JsonNode schema, String answer) {
    ObjectNode whole = (ObjectNode) schema.deepCopy();
    whole.set("components", description.get("components"));
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(whole)
                .validate(json(answer)))
        .as(answer)
        .isEmpty();
  }

  @Test
  void eachDescribedRouteAnswersAsDescribedForEachGauge() throws Exception {
    Stream.of(ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD, ExamplePacks.DRILL)
        .forEach(file -> gateway.run(ExamplePacks.pack(file)));
    gateway.serve("http");
    JsonNode description = json(gateway.get("/api/openapi.json"));
    Map<String, String> bodies =
        Map.of("steps", REST, "speed", "{\"speed\": 30}", "{kind}", "{\"type\": \"virtual\"}");
    List<String> refused = new ArrayList<>();
    for (String id : List.of("laptop-4s", "notebook-3s", "handheld-1s", "drill-6s")) {
      for (Map.Entry<String, JsonNode> route : description.get("paths").properties()) {
        for (Map.Entry<String, JsonNode> method : route.getValue().properties()) {
          JsonNode schema = method.getValue().at("/responses/200/content/application~1json/schema");
          if (!schema.isMissingNode()) {
            String path =
                route
                    .getKey()
                    .replace("{id}", id)
                    .replace("{name}", "bus-nack")
                    .replace("{kind}", "transport");
            HttpResponse<String> answer =
                gateway.send(
                    method.getKey().toUpperCase(Locale.ROOT),
                    path,
                    bodies.getOrDefault(route.getKey().replaceAll(".*/", ""), ""));
            // An injected fault may have made a pack stale, and that answer has the same form.
            if (answer.statusCode() != 200 && !path.equals("/readyz")) {
              refused.add(path);
              schema = description.at("/components/schemas/Error");
            }
            assertFits(description, schema, answer.body());
          }
        }
      }
    }
    // None of these packs has a state folder.
    assertThat(refused)
        .filteredOn(path -> !path.endsWith("/history"))
        .containsExactly("/api/packs/drill-6s/flash");
  }

  @Test
  void aStepAFaultASwapAndASpeedTakeEffectAndAreStreamed() throws Exception {
    gateway.serve("http");
    JsonNode description = json(gateway.get("/api/openapi.json"));
    try (Stream<String> stream =
        Gateway.CLIENT
            .send(gateway.request(LAPTOP + "/events").build(), HttpResponse.BodyHandlers.ofLines())
            .body()) {
      Iterator<String> data =
          stream
              .limit(1000)
              .filter(line -> line.startsWith("data: "))
              .map(line -> line.substring(6))
              .iterator();
      Function<String, String> next =
          text ->
              Stream.generate(data::next)
                  .filter(line -> line.contains(text))
                  .findFirst()
                  .orElseThrow();

      gateway.send("POST", LAPTOP + "/steps", "{\"steps\": \"Discharge at 2 A for 1 hour\"}");
      assertFits(
          description,
          description.at("/components/schemas/Reading"),
          next.apply("\"current_ma\":-2000"));
      gateway.send("PUT", LAPTOP + "/parts/thermistor", "{\"type\": \"beta\"}");
      assertFits(
          description,
          description.at("/components/schemas/Event"),
          next.apply("Swapped in thermistor beta"));
      gateway.send("PUT", LAPTOP + "/speed", "{\"speed\": 50}");
      gateway.send("PUT", LAPTOP + "/faults/bus-nack", "");
      assertThat(next.apply("absent")).contains("\"voltage_mv\":null", "simulated");
    }
    JsonNode whole = json(gateway.get(LAPTOP));
    assertThat(whole.get("faults").toString()).isEqualTo("[\"bus-nack\"]");
    assertThat(whole.get("speed").asInt()).isEqualTo(50);
    assertThat(whole.at("/history/voltage_mv/0").asInt()).isEqualTo(16_696);
    assertThat(gateway.get("/metrics"))
        .contains(
            "gaugeway_up{pack=\"laptop-4s\",source=\"simulated\"} 0",
            "gaugeway_swaps_total{pack=\"laptop-4s\",source=\"simulated\"} 1")
        .containsPattern("kind=\"nack\"} [1-9]")
        .contains("gaugeway_reading_age_seconds{")
        .doesNotContain("voltage");
  }

  @Test
  void noRouteReachesAFileOrHardware() throws Exception {
    gateway.runNasty();
    gateway.serve("http");
    Path file =
        Files.writeString(folder.resolve("log.csv"), "time,voltage,current\n0,4,-1\n9,4,-1\n");
    for (String step :
        List.of(
            "Follow " + file,
            "Set cells.model to " + file,
            "Set gauge.image to " + file,
            "Set afe to {type: replay, logs: " + file + "}",
            "Set transport.type to wire",
            "Set afe to {type: bq769x0, sense-milliohm: 10, device: " + file + "}")) {
      HttpResponse<String> answer =
          gateway.send("POST", LAPTOP + "/steps", "{\"steps\": [\"" + step + "\"]}");
      assertThat(answer.statusCode()).as(step).isEqualTo(400);
      assertThat(answer.body())
          .containsAnyOf("none can be named from here", "hardware cannot be reached");
    }
    assertThat(
            gateway
                .send("POST", "/api/packs/nasty/steps", "{\"steps\": \"w3@0x0b 0x03 0 0\"}")
                .statusCode())
        .isEqualTo(403);
    assertThat(gateway.send("GET", "/api/packs/nasty/flash", "").statusCode()).isEqualTo(403);
    assertThat(pack.count(Counter.SWAPS)).isZero();
  }

  @Test
  void promtoolAcceptsTheMetricsAndPrometheusScrapesThem() throws Exception {
    gateway.runNasty();
    gateway.run(ExamplePacks.pack(ExamplePacks.DRILL));
    int port = LocalMachine.port(gateway.serve("http"));
    Path metrics = Files.writeString(folder.resolve("metrics"), gateway.get("/metrics"));
    assertThat(metrics)
        .content()
        .contains("gaugeway_full_charge_coulombs{pack=\"laptop-4s\",source=\"simulated\"} 20880\n")
        .doesNotContain("voltage_volts{pack=\"drill-6s\"");
    assertThat(
            Program.output(
                folder,
                "sh",
                "-c",
                Prerequisites.program("promtool") + " check metrics 2>&1 <" + metrics))
        .isEmpty();

    Path configuration =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            "scrape_configs: [{job_name: packs, scrape_interval: 1s, static_configs: [{targets: ['127.0.0.1:"
                + port
                + "']}]}]");
    String address = "127.0.0.1:" + LocalMachine.freePort();
    try (Program prometheus =
        Program.start(
            folder,
            Map.of(),
            Prerequisites.program("prometheus"),
            "--config.file=" + configuration,
            "--storage.tsdb.path=" + folder.resolve("data"),
            "--web.listen-address=" + address)) {
      await("Prometheus is up", () -> prometheus.err().contains("ready to receive"));
      String query = "http://" + address + "/api/v1/query?query=";
      await(
          "it has scraped",
          () -> gateway.get(query + "gaugeway_voltage_volts").contains("\"16.696\""));
      assertThat(json(gateway.get(query + "gaugeway_pack_info")).findValuesAsString("device_name"))
          .containsExactlyInAnyOrder("GW-4S", "<script>\"");
    }
  }
}
