package io.gaugeway.tests.starting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.tests.Cli;
import io.gaugeway.tests.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A validator with the schema, and Gaugeway's own reader, come to the same verdict. */
class SchemaCommandTest {
  private static final SchemaRegistry VALIDATOR =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

  private static Gaugeway gaugeway;
  private static JsonNode packJson;
  private static JsonNode gatewayJson;
  private static Schema packs;
  private static Schema gateways;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Path deploy = Files.createDirectory(folder.resolve("deploy"));
    Jars.put(Jars.ownPart(folder, text -> text), deploy.resolve("long-lead.jar"));
    packJson = new JsonMapper().readTree(Cli.run("schema", "--deploy", deploy).lines().get(0));
    gatewayJson = new JsonMapper().readTree(Cli.run("schema", "gateway").lines().get(0));
    packs = VALIDATOR.getSchema(packJson);
    gateways = VALIDATOR.getSchema(gatewayJson);
    gaugeway = Gaugeway.start();
    gaugeway.deploy(deploy, message -> {});
  }

  @AfterAll
  static void stop() {
    gaugeway.close();
  }

  /** Returns a sound pack, with one line put in the place of that of its key. */
  private static String packWith(String line) {
    Map<String, String> lines = new LinkedHashMap<>();
    Stream.of("cells: lithium-ion", "afe: direct", "thermistor: 103at", "gauge: estimator")
        .forEach(each -> lines.put(each.replaceFirst(":.*", ""), each));
    if (line.contains("bq2084") || line.contains("bq769x")) {
      lines.put("cells", "cells: {type: lithium-ion, series: 4}");
      lines.put("afe", "afe: bq29312-sim");
    }
    lines.put(line.replaceFirst(":.*", "").toLowerCase(Locale.ROOT), line);
    return String.join("\n", lines.values());
  }

  @Test
  void bothAreSchemas() {
    Schema draft = VALIDATOR.getSchema(SchemaLocation.of(packJson.get("$schema").asString()));

    assertThat(draft.validate(packJson)).isEmpty();
    assertThat(draft.validate(gatewayJson)).isEmpty();
  }

  @Test
  void anEditorGetsEachSettingsMeaningRangeAndDefault() {
    JsonNode lead = packJson.at("/definitions/thermistor.long-lead/properties/lead-ohms");

    assertThat(lead.get("description").asString())
        .isEqualTo("The lead. From 0 to 2000 Ohm. Default: 500.");
    assertThat(lead.get("maximum").asInt()).isEqualTo(2000);
    assertThat(lead.get("default").asInt()).isEqualTo(500);
    assertThat(packJson.at("/definitions/cells.nickel/properties/model/anyOf/0/enum"))
        .hasToString("[\"nicd\",\"nimh\"]");
  }

  static Stream<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("launcher/packs"))) {
      List<Path> found = files.filter(file -> file.toString().endsWith(".yaml")).toList();
      return Stream.concat(
          found.stream(), Stream.of(Path.of("launcher/examples/templates/pack.yaml")));
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleIsValid(Path file) throws IOException {
    assertThat(packs.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "thermistor: beta",
        "Thermistor: BETA",
        "thermistor: {TYPE: Beta, R25-Ohms: 10k}",
        "thermistor: {type: beta, r25-ohms: 10 000}",
        "thermistor: {type: long-lead, lead-ohms: 0.5 kOhm}",
        "thermistor: {type: steinhart-hart, a: 8.9e-4, b: '2.5e-4'}",
        "thermistor: {type: table, celsius: [0, 77 °F, 60], ohms: [27280, 10k, '3020']}",
        "cells: {type: lithium-ion, capacity-mah: 5.8 Ah, soc: 50%, series: '1'}",
        "cells: {type: lithium-ion, soc: 1,5}",
        "cells: {type: lithium-ion, soc: '1,5', seed: 0b1011}",
        "afe: {type: bq769x2-sim, SENSE-MILLIOHM: 1, powers-host: false, chip: BQ76952}",
        "afe: {type: bq769x0-sim, variant: 03}",
        "gauge: {type: bq2084, flash: {edv2: 3.1 V, device-name: 1234}}",
        "gauge: {type: bq2084, flash: }",
        "driver: {address: 0x0B, pec: 'off'}",
        "transport:",
        "ambient: -60",
        "ambient: 150",
        "ambient: −5 °C",
        "id: 7",
        "scenario:",
        "scenario: Rest for 1 s",
        "scenario: [Rest for 1,5 h, {Repeat: 2, steps: [{repeat: '3', steps: Rest for 1 s}]}]",
      })
  void whatGaugewayReadsIsValid(String line) {
    String pack = packWith(line);
    gaugeway.packs().check(PackDefinition.ofYaml(pack));

    assertThat(packs.validate(pack, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "guage: estimator",
        "gauge: bq2048",
        "gauge: {type: bq2048}",
        "gauge: {Type: bq2048}",
        "gauge: {type: 103at}",
        "gauge: {start: reset}",
        "gauge: [estimator]",
        "gauge:",
        "gauge: {type: estimator, start: rest}",
        "gauge: {type: bq2084, flash: {edv9: 3100}}",
        "gauge: {type: bq2084, flash: 3100}",
        "cells: {type: lithium-ion, serie: 4}",
        "cells: {type: lithium-ion, soc: 101}",
        "cells: {type: lithium-ion, SOC: 101}",
        "cells: {type: lithium-ion, soc: full}",
        "cells: {type: lithium-ion, soc: }",
        "cells: {type: lithium-ion, series: 1.5}",
        "cells: {type: lithium-ion, series: 4s}",
        "cells: {type: lithium-ion, model: [a, b]}",
        "thermistor: {type: 103at, beta: 3435}",
        "thermistor: {type: long-lead, lead-ohms: 2001}",
        "thermistor: {type: table, celsius: [0, warm]}",
        "afe: bq769x2-sim",
        "afe: {type: bq769x2-sim}",
        "afe: {type: replay, logs: []}",
        "driver: {adress: 11}",
        "ambient: -61",
        "ambient: 151",
        "id: my pack",
        "scenario: [{repeat: 2}]",
        "scenario: [{steps: [Rest for 1 s]}]",
        "scenario: [{repeat: 0, steps: [Rest for 1 s]}]",
        "scenario: [Rest for: 1 s]",
      })
  void whatGaugewayRefusesIsInvalid(String line) {
    String pack = packWith(line);
    assertThatThrownBy(() -> gaugeway.packs().check(PackDefinition.ofYaml(pack)))
        .isInstanceOf(InputException.class);

    assertThat(packs.validate(pack, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void aPackNeedsAPart() {
    assertThat(packs.validate("id: empty", InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void aNewGatewayFileIsValid() throws IOException {
    String text = Files.readString(Path.of("launcher/examples/templates/gateway.yaml"));

    assertThat(gateways.validate(text, InputFormat.YAML)).isEmpty();
    assertThat(
            gateways.validate(
                text.replaceAll("# (deploy|mqtt|nut|modbus):", "$1:"), InputFormat.YAML))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "packs: []",
        "{Packs: [a.yaml], Outputs: {HTTP: {Port: '80'}, nut: {port: 0}}}",
        "packs: [{file: a.yaml, id: b, speed: max, loop: true}, {file: a.yaml, speed: 0.5}]",
      })
  void eachFormOfAGatewayFileIsValid(String text) {
    assertThat(gateways.validate(text, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{pack: [a.yaml]}",
        "{state: here}",
        "{packs: [], outputs: {nut: }}",
        "{packs: a.yaml}",
        "{packs: [{id: a}]}",
        "{packs: [{file: a.yaml, speed: 0}]}",
        "{packs: [{file: a.yaml, speed: fast}]}",
        "{packs: [{file: a.yaml, loop: always}]}",
        "{packs: [a.yaml], outputs: {htp: {port: 80}}}",
        "{packs: [a.yaml], outputs: {http: {prot: 80}}}",
        "{packs: [a.yaml], outputs: {http: {port: 65536}}}",
      })
  void aMistakeInAGatewayFileIsInvalid(String text) {
    assertThat(gateways.validate(text, InputFormat.YAML)).isNotEmpty();
  }
}
