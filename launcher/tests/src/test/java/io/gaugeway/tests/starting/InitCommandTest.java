package io.gaugeway.tests.starting;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.tests.Cli;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  @TempDir Path folder;

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aNewPackRunsToFull() {
    Path file = folder.resolve("new folder/shed.yaml");
    Cli init = Cli.run("init", "pack", file);
    assertThat(init.lines()).isEmpty();
    assertThat(init.err()).contains("gaugeway run '" + file + "'");

    List<String> readings = Cli.run("run", file, "--format", "jsonl", "--every", "1h").lines();

    assertThat(Cli.json(readings.get(readings.size() - 1)))
        .containsEntry("pack", "shed")
        .containsEntry("soc_percent", "100");
  }

  @Test
  void whatThePacksCommentsOfferIsValid() throws IOException {
    Path file = folder.resolve("pack.yaml");
    Cli.run("init", "pack", file).lines();
    String text = Files.readString(file);
    Path more =
        Files.writeString(
            folder.resolve("more.yaml"), text.replaceAll("# (id|capacity-mah):", "$1:"));
    Path real =
        Files.writeString(
            folder.resolve("real.yaml"), text.substring(text.indexOf("transport: {")));

    assertThat(Cli.run("check", more, real).lines()).hasSize(2).first().asString().contains("shed");
  }

  @ParameterizedTest
  @CsvSource({"gateway.yaml, pack", "pack.yaml, battery"})
  void aNewGatewayComesWithItsPack(String gateway, String pack) throws IOException {
    Path file = folder.resolve(gateway);
    Cli.run("init", "gateway", file).lines();
    Path withAllOutputs =
        Files.writeString(
            folder.resolve("all.yaml"),
            Files.readString(file).replaceAll("# (mqtt|nut|modbus):", "$1:"));

    assertThat(Cli.run("check", file, withAllOutputs).lines())
        .hasSize(2)
        .allMatch(line -> line.endsWith("ok, a gateway of " + pack));
  }

  @Test
  void aNewGatewayKeepsThePackThatIsThere() throws IOException {
    Path pack = Files.writeString(folder.resolve("pack.yaml"), "mine");

    Cli init = Cli.run("init", "gateway", folder.resolve("gateway.yaml"));

    assertThat(init.status()).isZero();
    assertThat(init.err()).contains("It runs your " + pack);
    assertThat(pack).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "pack,    a.yaml,   a.yaml,    it exists",
    "gateway, a.yaml,   a.yaml,    it exists",
    "pack,    a,        a/b,       this is a folder",
    "pack,    a/b.yaml, a,         is not a folder",
    "part,    a,        a/pom.xml, it exists",
    "part,    a,        a,         is not a folder",
    "part,    a,        a/lib,     is not a folder",
    "part,    --/,      a,         named after its folder",
  })
  void aRefusalChangesNothing(String subject, String path, String there, String message)
      throws IOException {
    Path mine = folder.resolve(there);
    Files.createDirectories(mine.getParent());
    Files.writeString(mine, "mine");

    Cli init = Cli.run("init", subject, folder.resolve(path));

    assertThat(init.status()).isEqualTo(2);
    assertThat(init.err()).contains(message);
    assertThat(filesIn(folder)).containsExactly(mine);
    assertThat(mine).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource({
    "Zahler_2 AFE, zahler-2-afe, zahler2afe/Zahler2AfeDriver",
    "part,         my-part,      mypart/MyPartDriver",
    "chip,         my-chip,      mychip/MyChipDriver",
    "test,         my-test,      mytest/MyTestDriver",
    "new,          my-new,       mynew/MyNewDriver",
    "6815,         my-6815,      my6815/My6815Driver",
    "bq769x0,      my-bq769x0,   mybq769x0/MyBq769x0Driver",
  })
  void aPartIsNamedAfterItsFolder(String name, String type, String driver) throws IOException {
    Path project = folder.resolve(name);
    Cli.run("init", "part", project).lines();

    assertThat(project.resolve("src/main/java/com/example/" + driver + ".java")).exists();
    assertThat(project.resolve("pack.yaml")).content().contains("{type: " + type + ",");
    assertThat(filesIn(project.resolve("src")))
        .hasSameSizeAs(filesIn(Path.of("launcher/examples/hardware-afe/src")))
        .allSatisfy(file -> assertThat(file).content().doesNotContainIgnoringCase("ax4"));
    List<String> args = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    args.addAll(List.of("-cp", System.getProperty("java.class.path")));
    filesIn(project.resolve("src")).forEach(file -> args.add(file.toString()));
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    int status =
        ToolProvider.findFirst("javac").orElseThrow().run(out, out, args.toArray(String[]::new));
    assertThat(status).as("%s", said).isZero();
  }
}
