package io.gaugeway.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading and scanning with no pack file. */
class TargetTest {
  /** A bq27510-G2 at 3700 mV, 25 °C and 50 %. */
  private static final String GAUGE =
      """
      address 0x55
      0x00: 0x00 0x00
      0x00 0x01 0x00 > 0x00: 0x10 0x05
      0x00 0x02 0x00 > 0x00: 0x23 0x01
      0x06: 0xa5 0x0b
      0x08: 0x74 0x0e
      0x0a: 0x08 0x00
      0x10: 0xf4 0x01
      0x12: 0xe8 0x03
      0x14: 0x00 0x00
      0x2a: 0x03 0x00
      0x2c: 0x32 0x00
      """;

  @TempDir Path folder;

  @AfterEach
  void useTheRealSysfs() {
    System.clearProperty("gaugeway.sysfs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"handheld-1s", "drill-6s"})
  void autoReadsWhatTheNamedDriverReads(String name) {
    Path pack = Path.of("launcher/packs", name + ".yaml");
    assertThat(Cli.run("read", pack, "--format", "jsonl", "--set", "driver=auto").lines())
        .isEqualTo(Cli.run("read", pack, "--format", "jsonl").lines());
  }

  @Test
  void aDumpIsKnownByItsContentAndItsRunEnds() throws IOException {
    List<String> rows = Cli.run("run", write("my pack's.yaml", GAUGE), "--format", "jsonl").lines();
    assertThat(Cli.json(rows.get(0)))
        .containsEntry("pack", "my-pack-s")
        .containsEntry("source", "replayed")
        .containsEntry("voltage_mv", "3700");
  }

  @Test
  void aDumpMayBeQuotedAndInUtf16AndBeNamedByANumber() throws IOException {
    Path file = write("pts/7", "");
    Files.writeString(file, GAUGE.replaceAll("(?m)^", "> ").replace(' ', '\u00a0'), UTF_16);

    assertThat(Cli.json(Cli.run("read", file, "--format", "jsonl").lines().get(0)))
        .containsEntry("pack", "pts-7")
        .containsEntry("voltage_mv", "3700");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDumpMayComeOnAPipe() throws IOException {
    Path fifo = folder.resolve("fifo");
    String script = "mkfifo \"$0\" && echo && printf %s \"$1\" > \"$0\"";
    Process writer = new ProcessBuilder("sh", "-c", script, fifo.toString(), GAUGE).start();
    try {
      assertThat(writer.getInputStream().read()).as("the pipe is made").isEqualTo('\n');
      // Through /proc it is one of the program's own streams, as /dev/stdin is.
      assertThat(Cli.run("read", "/proc/self/root" + fifo, "--format", "jsonl").out())
          .contains("\"voltage_mv\":3700");
    } finally {
      writer.destroy();
    }
  }

  @Test
  void scanPrintsAPackFileThatRuns() throws IOException {
    Cli scan = Cli.run("scan", write("a, b.txt", GAUGE));
    assertThat(scan.lines()).contains("# bq27510-G2 at 0x55", "driver: {type: bq27510}");
    assertThat(Cli.run("run", write("found.yaml", scan.out()), "--format", "jsonl").out())
        .contains("\"voltage_mv\":3700");
  }

  @Test
  void withNoChipTheReadOutHasNoValues() throws IOException {
    Path dump = write("none.txt", "address 0x55\n0x08: 0xff 0xff\n");
    Cli read = Cli.run("read", dump, "--format", "jsonl");
    assertThat(read.status()).isOne();
    assertThat(read.out()).contains("\"voltage_mv\":null", "no-gauge");
    assertThat(Cli.run("scan", dump).status()).isOne();
  }

  @Test
  void scanListsTheAdaptersInOrderAndOnlyBatteries() throws IOException {
    write("class/i2c-dev/i2c-10/name", "second\n");
    write("class/i2c-dev/i2c-2/name", "first\n");
    write("class/power_supply/AC/type", "Mains\n");
    write("class/power_supply/BAT0/model_name", "X1\n");
    Path battery = write("class/power_supply/BAT0/type", "Battery\n").getParent();
    System.setProperty("gaugeway.sysfs", folder.toString());

    assertThat(Cli.run("scan").lines().stream().filter(line -> line.startsWith(" ")))
        .containsExactly("  /dev/i2c-2  first", "  /dev/i2c-10  second", "  " + battery + "  X1");
  }

  @Test
  void whatIsNoTargetIsExplained() {
    assertThat(Cli.run("read", folder).err()).contains("it is a folder, and no power supply");
    assertThat(Cli.run("scan", folder.resolve("gone")).err()).contains("it does not exist");
    Cli adapter = Cli.run("read", folder.resolve("i2c-7"));
    assertThat(adapter.status()).isEqualTo(2);
    assertThat(adapter.err()).contains("i2c-7").doesNotContain("pack:", "pack file");
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
