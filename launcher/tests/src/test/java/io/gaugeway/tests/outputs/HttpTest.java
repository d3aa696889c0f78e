package io.gaugeway.tests.outputs;

import static io.gaugeway.tests.Shared.await;
import static io.gaugeway.tests.outputs.Gateway.json;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.gaugeway.api.Counter;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackStatus;
import io.gaugeway.tests.Program;
import io.gaugeway.tests.Shared;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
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
  private final Pack pack = gateway.run(Shared.laptop());

  @AfterEach
  void close() {
    gateway.close();
  }

  private int status(String method, String path, String body, String... headers) throws Exception {
    return gateway.send(method, path, body, headers).statusCode();
  }

  private static void assertFits(JsonNode description, JsonNode schema, String answer) {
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
    Stream.of(Shared.NOTEBOOK, Shared.HANDHELD, Shared.DRILL)
        .forEach(file -> gateway.run(Shared.pack(file)));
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
            if (answer.statusCode() != 200) {
              refused.add(path);
              schema = description.at("/components/schemas/Error");
            }
            assertFits(description, schema, answer.body());
          }
        }
      }
    }
    assertThat(refused).containsExactly("/api/packs/drill-6s/flash");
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
  void aStepThatFailsIsAnEventAndThePackGoesOn() throws Exception {
    gateway.serve("http");
    gateway.send(
        "POST",
        LAPTOP + "/steps",
        "{\"steps\": [\"Rest for 1 s\", \"Expect soc_percent below 5\"]}");

    await("the failure shows", () -> gateway.get(LAPTOP).contains("does not hold"));
    assertThat(pack.status().state()).isEqualTo(PackStatus.State.RUNNING);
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
    assertThat(status("POST", "/api/packs/nasty/steps", "{\"steps\": \"w3@0x0b 0x03 0 0\"}"))
        .isEqualTo(403);
    assertThat(status("GET", "/api/packs/nasty/flash", "")).isEqualTo(403);
    assertThat(pack.count(Counter.SWAPS)).isZero();
  }

  @Test
  void anotherSiteIsRefused() throws Exception {
    gateway.serve("http");
    assertThat(status("POST", LAPTOP + "/steps", REST, "Origin", "http://other.invalid"))
        .isEqualTo(403);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Origin", "null")).isEqualTo(403);
    assertThat(
            status(
                "POST",
                LAPTOP + "/steps",
                REST,
                "Origin",
                gateway.output.address().replaceAll("/$", "")))
        .isEqualTo(200);
    assertThat(
            gateway.exchange(
                "GET /api/packs HTTP/1.1\r\nHost: localhost.other.invalid\r\nConnection: close\r\n\r\n"))
        .startsWith("HTTP/1.1 403");
  }

  @Test
  void whereOthersCanReachItAChangeNeedsTheToken() throws Exception {
    gateway.serve("http", "host", "gateway.invalid");
    assertThat(status("POST", LAPTOP + "/steps", REST)).isEqualTo(403);
    assertThat(gateway.messages).singleElement().asString().contains("read-only");

    gateway.serve(
        "http",
        "host",
        "gateway.invalid",
        "token-file",
        Files.writeString(folder.resolve("token"), "sesame\n").toString());
    assertThat(status("GET", LAPTOP, "")).isEqualTo(200);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Authorization", "Bearer sesam"))
        .isEqualTo(401);
    assertThat(status("GET", LAPTOP + "/flash", "")).isEqualTo(401);
    assertThat(status("POST", LAPTOP + "/steps", REST, "Authorization", "Bearer sesame"))
        .isEqualTo(200);
  }

  @Test
  void badRequestsGetAShortError() throws Exception {
    gateway.serve("http");
    assertThat(status("GET", "/api/packs/none", "")).isEqualTo(404);
    assertThat(status("GET", "/page/app.js", "")).isEqualTo(404);
    assertThat(status("POST", LAPTOP + "/steps", " ".repeat(9000))).isEqualTo(413);
    assertThat(status("GET", "/healthz", "", "Long", "x".repeat(9000))).isEqualTo(431);
    assertThat(status("PUT", LAPTOP + "/speed", "{\"speed\": 0}")).isEqualTo(400);
    Random random = new Random(8);
    String[] pieces = {
      "{",
      "}",
      "[",
      "]",
      "\"steps\"",
      "{\"steps\":",
      ":",
      ",",
      "null",
      "1e999",
      "\"x\"",
      "true",
      "\0"
    };
    for (int i = 0; i < 300; i++) {
      String body =
          random
              .ints(random.nextInt(7), 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(joining());
      assertThat(status("POST", LAPTOP + "/steps", body)).as(body).isEqualTo(400);
    }
  }

  @Test
  void aPortInUseIsNamedAndAClosedServerFreesIt() throws Exception {
    String port = "" + Shared.port(gateway.serve("http"));
    assertThatThrownBy(() -> gateway.serve("http", "port", port))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1:" + port);

    gateway.output.close();
    gateway.serve("http", "port", port);
    assertThat(gateway.get("/healthz")).isEqualTo("{\"good\":1,\"packs\":1,\"status\":\"ok\"}");
    pack.close();
    assertThat(gateway.get("/api/packs")).isEqualTo("[]");
  }

  @Test
  void promtoolAcceptsTheMetricsAndPrometheusScrapesThem() throws Exception {
    gateway.runNasty();
    gateway.run(Shared.pack(Shared.DRILL));
    int port = Shared.port(gateway.serve("http"));
    Path metrics = Files.writeString(folder.resolve("metrics"), gateway.get("/metrics"));
    assertThat(metrics)
        .content()
        .contains("gaugeway_full_charge_coulombs{pack=\"laptop-4s\",source=\"simulated\"} 20880\n")
        .doesNotContain("voltage_volts{pack=\"drill-6s\"");
    assertThat(
            Program.output(
                folder, "sh", "-c", Shared.program("promtool") + " check metrics 2>&1 <" + metrics))
        .isEmpty();

    Path configuration =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            "scrape_configs: [{job_name: packs, scrape_interval: 1s, static_configs: [{targets: ['127.0.0.1:"
                + port
                + "']}]}]");
    String address = "127.0.0.1:" + Shared.freePort();
    try (Program prometheus =
        Program.start(
            folder,
            Map.of(),
            Shared.program("prometheus"),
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
