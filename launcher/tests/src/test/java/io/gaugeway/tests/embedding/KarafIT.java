package io.gaugeway.tests.embedding;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Installs, configures and restarts a stock Karaf. It is one test, since each boot is slow. */
class KarafIT {
  private static final String PACK = "io.gaugeway.pack-ups";

  @TempDir Path folder;
  private Karaf karaf;
  private Outputs outputs;

  @Test
  void featuresAreInstalledUnderARunningPackAndAllComesBackAfterARestart() throws Exception {
    try (Outputs clients = new Outputs(folder);
        Karaf container = new Karaf(folder)) {
      outputs = clients;
      karaf = container;
      try {
        karaf.start();
        Set<Integer> karafsPorts = karaf.ports();
        int booted = karaf.log().length();

        startAPack();
        installEachFeature(karafsPorts);
        assertThat(karaf.log().substring(booted))
            .contains("Installing bundles:")
            .doesNotContain("Stopping bundles:", "Refreshing bundles:", "Uninstalling bundles:");
        configureTheOutputs(karafsPorts);
        useTheShell();
        restart();
        useTheShell();
        assertThat(karaf.log().lines()).noneMatch(line -> line.contains("| ERROR |"));
        callLinuxThroughThePrivateJna();
      } catch (AssertionError e) {
        System.err.println(karaf.log() + karaf.printed());
        throw e;
      }
    }
  }

  private void startAPack() throws Exception {
    karaf.configure(
        PACK,
        "file = " + Path.of(ExamplePacks.LAPTOP).toAbsolutePath(),
        "id = ups",
        "cells.soc = 75",
        "scenario = [Rest for 1 hour]",
        "state = " + folder.resolve("state"));
    succeed("feature:repo-add mvn:io.gaugeway/gaugeway-features/0.1.0/xml/features");
    succeed("feature:install gaugeway-bq2084");
    karaf.deploy(BareFelixIT.GATEWAY);
    await(
        "the gateway example prints a reading",
        () -> karaf.printed().contains("ups: OptionalDouble[75.0]"));
    succeed("bundle:uninstall io.gaugeway.example.gateway");
  }

  private void installEachFeature(Set<Integer> karafsPorts) throws Exception {
    List<String> battery = batteryServiceIds();
    assertThat(battery).hasSize(1);
    List<String> features =
        groups("<feature name=\"(?!gaugeway-bare-)([^\"]+)\"", Files.readString(Karaf.FEATURES))
            .stream()
            // The feature that has all parts comes last.
            .sorted(Comparator.reverseOrder())
            .toList();
    assertThat(features).contains("gaugeway-linux-i2c", "gaugeway-http").endsWith("gaugeway");
    for (String feature : features) {
      succeed("feature:install " + feature);
      assertThat(karaf.ports()).as("the ports after " + feature).isEqualTo(karafsPorts);
    }
    assertThat(batteryServiceIds()).as("the pack's service").isEqualTo(battery);
  }

  /** A pack that is restarted registers its service anew, under another id. */
  private List<String> batteryServiceIds() throws Exception {
    return groups("service\\.id = (\\d+)", succeed("service:list io.gaugeway.api.Battery"));
  }

  private void configureTheOutputs(Set<Integer> karafsPorts) throws Exception {
    for (Map.Entry<String, String> output : outputs.settings().entrySet()) {
      karaf.configure(
          "io.gaugeway.output-" + output.getKey(), "type=" + output.getKey(), output.getValue());
    }
    outputs.awaitGoodReadings();
    Set<Integer> expected = new TreeSet<>(karafsPorts);
    expected.addAll(outputs.ports());
    assertThat(karaf.ports()).isEqualTo(expected);
  }

  private void useTheShell() throws Exception {
    assertThat(succeed("gaugeway:packs")).containsPattern("ups +running +simulated .* good +75");
    assertThat(succeed("gaugeway:read ups")).containsPattern("full_mah +5800");
    assertThat(succeed("gaugeway:parts")).containsPattern("gauge +bq2084 ");
    assertThat(succeed("gaugeway:why")).contains("ups: running, good", "Nothing else waits");
  }

  private void restart() throws Exception {
    karaf.configure(PACK, "thermistor.type = beta");
    await("the swap is in the history", () -> history("events").toString().contains("beta"));
    List<JsonNode> events = history("events");
    long seconds = packSeconds();
    assertThat(seconds).isPositive();
    int ports = karaf.ports().size();
    karaf.shutDown();
    // Only a pack that has lost its state would start from this.
    karaf.configure(PACK, "cells.soc = 40");
    karaf.start();

    outputs.awaitGoodReadings();
    assertThat(packSeconds()).isGreaterThanOrEqualTo(seconds);
    assertThat(karaf.ports()).hasSize(ports);
    assertThat(history("events")).containsAll(events);
    assertThat(history("soc_percent"))
        .filteredOn(JsonNode::isNumber)
        .extracting(JsonNode::asDouble)
        .containsOnly(75.0);
  }

  private List<JsonNode> history(String field) throws Exception {
    return outputs.get("/api/packs/ups/history").path(field).valueStream().toList();
  }

  /** Only the kernel's answer to an ioctl tells that a file is no adapter. */
  private void callLinuxThroughThePrivateJna() throws Exception {
    Path file = Files.createFile(folder.resolve("plain-file"));
    karaf.configure(
        "io.gaugeway.pack-real",
        "transport.type = linux-i2c",
        "transport.device = " + file,
        "driver.type = sbs");
    await("the log says why", () -> karaf.log().contains(file + " is no I2C adapter"));
  }

  private long packSeconds() throws Exception {
    return outputs.get("/api/packs/ups").at("/reading/time_s").asLong();
  }

  private String succeed(String command) throws Exception {
    String printed = karaf.run(command);
    assertThat(printed).doesNotContain("Error executing command", "Command not found");
    return printed;
  }

  private static List<String> groups(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
