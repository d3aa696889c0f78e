package io.gaugeway.tests.files;

import static io.gaugeway.testkit.ExamplePacks.HANDHELD;
import static io.gaugeway.testkit.ExamplePacks.LAPTOP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.cli.Main;
import io.gaugeway.launcher.Gaugeway;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A pack file, a cell model and a flash image mean the same however they are saved or typed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SavedAgainTest {
  private static final Pattern KEY = Pattern.compile("[a-z][a-z0-9-]*: ");

  private final Gaugeway gaugeway = Gaugeway.start();

  @AfterAll
  void stop() {
    gaugeway.close();
  }

  /** Returns a pack's flash and its voltage under load, or why it is refused. */
  private String outcome(PackDefinition definition) {
    try (Pack pack = gaugeway.add(definition)) {
      pack.run("Discharge at 2 A for 10 s");
      return pack.flash(List.of()).read().text() + pack.transfer("w1@0x0b 0x09 r2");
    } catch (InputException e) {
      return e.toString();
    }
  }

  private void assertSameHoweverSaved(
      Path folder, String yaml, String json, Function<Path, PackDefinition> use)
      throws IOException {
    Path file = folder.resolve("Ünï cödé.txt");
    String clean = outcome(use.apply(Files.writeString(file, yaml)));
    assertThat(clean).contains("chip: bq2084");

    String shouted = KEY.matcher(yaml).replaceAll(key -> key.group().toUpperCase(Locale.ROOT));
    for (byte[] bytes :
        List.of(
            ("\ufeff" + json).getBytes(UTF_8),
            shouted.replace("\n", "\r").getBytes(UTF_8),
            yaml.replace("\n", "\r\n").getBytes(Charset.forName("x-UTF-16LE-BOM")),
            yaml.getBytes(Charset.forName("UTF-16BE")),
            yaml.replace("mΩ", "mOhm").getBytes(Charset.forName("windows-1252")))) {
      assertThat(outcome(use.apply(Files.write(file, bytes)))).isEqualTo(clean);
    }
    long line = yaml.lines().count() + 2;
    assertThat(outcome(use.apply(Files.writeString(file, yaml + "a: 1\nA: 2\n"))))
        .contains(file + ":" + line + ": the key 'A' is given twice");
    assertThat(outcome(use.apply(Files.writeString(file, yaml + "a:\n\tb: 2\n"))))
        .contains(file + ":" + line + ": a tab");
  }

  /** Writes lines of {@code key: value} as JSON, with each single value in quotes. */
  private static String json(String yaml) {
    return yaml.lines()
        .filter(line -> !line.startsWith("#") && line.contains(": "))
        .map(line -> line.strip().replace("'", "").split(": ", 2))
        .map(pair -> "\t\"" + pair[0] + "\":" + pair[1].replaceFirst("^[^\\[].*", "\"$0\""))
        .collect(joining(",\n", "{\n", "\n}"));
  }

  @Test
  void aPackFile(@TempDir Path folder) throws IOException {
    assertSameHoweverSaved(
        folder,
        """
        ambient: 20 °C
        cells: {type: lithium-ion, series: 4, parallel: 2, soc: 50,5 %}
        afe: {type: bq29312-sim, sense-milliohm: 0,01 Ohm}
        thermistor: 103at
        gauge: {type: bq2084, flash: {edv2: 3.1 V, design-capacity: 5,8 Ah}}
        """,
        """
        {"ambient":20,"cells":{"type":"lithium-ion","series":4,"parallel":2,"soc":50.5},
        "afe":{"type":"bq29312-sim","sense-milliohm":10},"thermistor":"103at","scenario":null,
        "gauge":{"type":"bq2084","flash":{"edv2":3100,"design-capacity":5800}}}
        """,
        PackDefinition::ofFile);
  }

  @Test
  void aCellModel(@TempDir Path folder) throws IOException {
    String yaml = Files.readString(FormatsTest.MODEL);

    assertSameHoweverSaved(
        folder, yaml, json(yaml), file -> ExamplePacks.laptop("cells.model=" + file));
  }

  @Test
  void aFlashImage(@TempDir Path folder) throws IOException {
    String yaml = Files.readString(FormatsTest.IMAGE);
    int bytes = yaml.indexOf("bytes: |");
    String json =
        "{\"format\": 1, \"chip\": \"bq2084\", \"flash\": %s, \"bytes\": \"%s\"}"
            .formatted(
                json(yaml.substring(yaml.indexOf("\nflash:"), bytes)),
                yaml.substring(bytes + "bytes: |".length()).replace("\n", "\\n"));

    assertSameHoweverSaved(folder, yaml, json, file -> ExamplePacks.laptop("gauge.image=" + file));
    assertThat(
            Cli.run("flash", "diff", HANDHELD, Files.writeString(folder.resolve("i"), json)).err())
        .contains("an image of a bq2084, and the gauge is a bq27510");
  }

  @Test
  void flashSetTakesTypedValues() {
    assertThat(Cli.run("flash", "set", LAPTOP, "EDV2=3,2 V").out()).contains("3100 mV -> 3200 mV");
    assertThat(Cli.run("flash", "set", LAPTOP, "edv2=3,200").err()).contains("3.2 or 3200");
  }

  @Test
  void standardInputIsDecodedAsAFileIs() {
    byte[] script =
        "Rest for 0,5 min # wait\r\nw1@0x0b 0x18 r2\r\n"
            .getBytes(Charset.forName("x-UTF-16LE-BOM"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    Main.run(new ByteArrayInputStream(script), out, out, "bus", LAPTOP);

    assertThat(out.toString(UTF_8).lines()).containsExactly("0xa8 0x16");
  }
}
