package io.gaugeway.tests.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command line says of a gateway file, and of a device that is missing. */
class GatewayFileTest {
  /** A file, with a bar for a line break; then the line and the words of its error. */
  private static final String[][] MISTAKES = {
    {"packs: []|ouputs: {}", "2: unknown key 'ouputs'. Did you mean 'outputs'?"},
    {"outputs: {}", "1: packs is missing"},
    {"packs: laptop.yaml", "1: packs must be a list"},
    {"packs:|- laptop.yaml|- ./laptop.yaml", "3: .* is listed twice"},
    {"packs:|- {file: laptop.yaml, sped: 2}", "2: unknown key 'sped'. Did you mean 'speed'?"},
    {"packs:|- {file: laptop.yaml, speed: 0}", "2: speed cannot be '0'"},
    {"packs:|- {file: laptop.yaml, loop: often}", "2: loop cannot be 'often'"},
    {"packs:|- {speed: 2}", "2: this pack has no file"},
    {"packs:|- laptop.yaml|- {file: laptop.yaml, id: laptop-4s}", "3: there is already a pack"},
    {"packs:|- lapop.yaml", "2: there is no file, folder or device"},
    {"packs: []|state:", "2: state needs a single value"},
    {"packs: []|deploy: jars", "2: .*no such folder"},
    {"packs: []|outputs:|  nut: 3493", "3: outputs.nut must be a map"},
    {"packs: []|outputs:|  nut:|    prot: 1", "4: unknown key 'nut.prot'. Did you mean 'port'?"},
    {"packs: []|outputs:|  nut: {port: 70000}", "3: nut.port"},
    {"packs: []|outputs:|  htp: {}", "3: .*'htp'. Did you mean 'http'?"},
  };

  @TempDir Path folder;

  @BeforeEach
  void copyPack() throws IOException {
    Files.copy(ExamplePacks.path(ExamplePacks.LAPTOP), folder.resolve("laptop.yaml"));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  @Test
  void checkNamesTheLineOfEachMistake() throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("check"));
    arguments.add(write("good.yaml", "packs: [laptop.yaml, {file: laptop.yaml, id: spare}]"));
    arguments.add(write("empty.yaml", "packs: []|outputs:|  nut: {port: 3493}"));
    for (int i = 0; i < MISTAKES.length; i++) {
      arguments.add(write(i + ".yaml", MISTAKES[i][0]));
    }

    Cli check = Cli.run(arguments.toArray());

    assertThat(check.status()).isEqualTo(2);
    assertThat(check.out().lines())
        .containsExactly(
            folder.resolve("good.yaml") + ": ok, a gateway of laptop-4s, spare",
            folder.resolve("empty.yaml") + ": ok, a gateway of no packs");
    for (int i = 0; i < MISTAKES.length; i++) {
      assertThat(check.err()).containsPattern("\\b" + i + ".yaml:" + MISTAKES[i][1]);
    }
  }

  @Test
  void serveRefusesAPackFile() {
    Cli serve = Cli.run("serve", folder.resolve("laptop.yaml"));

    assertThat(serve.status()).isEqualTo(2);
    assertThat(serve.err()).contains("this is a pack file. Name it in a gateway file");
  }

  @Test
  void aMissingDeviceStopsNoOtherPackOfARun() throws IOException {
    Path shed = Batteries.packFile(folder.resolve("shed.yaml"), "BAT0");

    Cli run = Cli.run("run", shed, folder.resolve("laptop.yaml"), "--for", "1min");

    assertThat(run.out()).contains("laptop-4s ran 0:01:00");
    assertThat(run.err()).contains("shed: The pack waits for its device", "shed never ran");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aLonePackOrAMistakeStillEndsARun() throws IOException {
    Path shed = Batteries.packFile(folder.resolve("shed.yaml"), "BAT0");
    Path typo = write("typo.yaml", "transport: {type: sisfs}");

    assertThat(Cli.run("run", shed).status()).isEqualTo(2);
    assertThat(Cli.run("run", folder.resolve("laptop.yaml"), typo).status()).isEqualTo(2);
  }
}
