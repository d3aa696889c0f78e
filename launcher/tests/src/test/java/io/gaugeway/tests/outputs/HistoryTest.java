package io.gaugeway.tests.outputs;

import static io.gaugeway.testkit.Waiting.await;
import static io.gaugeway.tests.outputs.Gateway.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.api.RunOptions;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import tools.jackson.databind.JsonNode;

/** The time of day on the command line, and stored history over HTTP. */
class HistoryTest {
  private static final String ROUTE = "/api/packs/laptop-4s/history";
  private static final String ISO = "20\\d\\d-\\d\\d-\\d\\dT[\\d:.]+Z";

  @TempDir Path folder;

  private static Stream<String> bundles(Gateway gateway) {
    return Stream.of(gateway.gaugeway.bundleContext().getBundles()).map(Bundle::getSymbolicName);
  }

  @Test
  void aRunInRealTimeTellsTheTimeAndItsHistoryIsServedAfterARestart() throws Exception {
    List<String> lines =
        Cli.run(
                "run",
                ExamplePacks.LAPTOP,
                "--speed",
                "1",
                "--for",
                "1s",
                "--format",
                "csv",
                "--state",
                folder)
            .lines();
    assertThat(lines.get(0)).endsWith(",health_percent,time");
    assertThat(lines.get(1)).matches(".*," + ISO);
    Instant restart = Instant.now();

    try (Gateway gateway = new Gateway()) {
      Pack pack = gateway.gaugeway.add(ExamplePacks.laptop().withStateIn(folder));
      gateway.serve("http");
      HttpResponse<String> none = gateway.send("GET", ROUTE, "");
      assertThat(none.statusCode()).isEqualTo(404);
      assertThat(none.body()).contains("stores no history");
      assertThat(bundles(gateway)).doesNotContain("io.gaugeway.history");

      var unused = pack.start(RunOptions.atSpeed(1));

      JsonNode day = json(gateway.get(ROUTE + "?from=&to="));
      JsonNode description = json(gateway.get("/api/openapi.json"));
      HttpTest.assertFits(
          description, description.at("/components/schemas/History"), day.toString());
      assertThat(day.get("step_s").asInt()).isEqualTo(60);
      assertThat(day.get("time")).hasSize(1441);
      assertThat(day.get("voltage_mv").get(0).isNull()).isTrue();
      assertThat(day.get("lowest_cell_mv")).anyMatch(mv -> !mv.isNull() && mv.asInt() == 4054);
      assertThat(Instant.parse(day.at("/events/0/time").asString())).isBefore(restart);
      await(
          "a reading has the time",
          () -> gateway.get("/api/packs").matches(".*\"time\":\"" + ISO + "\".*"));
      assertCsv(gateway);
      assertRefusals(gateway);
    }
  }

  private static void assertCsv(Gateway gateway) throws Exception {
    HttpResponse<String> csv =
        gateway.send("GET", ROUTE + "?from=2020-01-01&to=2020-01-01T02:01:00+02:00&format=csv", "");
    assertThat(csv.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename=\"laptop-4s-history.csv\"");
    assertThat(csv.body().lines())
        .containsExactly(
            "time,soc_percent,voltage_mv,current_ma,temperature_c,health_percent,lowest_cell_mv,highest_cell_mv",
            "2020-01-01T00:00:00Z,,,,,,,",
            "2020-01-01T00:01:00Z,,,,,,,");
  }

  private static void assertRefusals(Gateway gateway) throws Exception {
    Map<String, String> refusals =
        Map.of(
            "from=yesterday", "from: 'yesterday' is no time",
            "to=2026-02-30T00:00:00Z", "to: '2026-02-30T00:00:00Z' is no time",
            "to=1767225600", "is no time",
            "from=2026-03-02T00:00&to=2026-03-01", "lies after",
            "format=xml", "Give json or csv");
    for (Map.Entry<String, String> refusal : refusals.entrySet()) {
      HttpResponse<String> answer = gateway.send("GET", ROUTE + "?" + refusal.getKey(), "");
      assertThat(answer.statusCode()).as(refusal.getKey()).isEqualTo(400);
      assertThat(answer.body()).contains(refusal.getValue());
    }
  }
}
