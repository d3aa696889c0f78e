package io.gaugeway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  private static final String LAPTOP = "launcher/packs/laptop-4s.yaml";
  private static final String HANDHELD = "launcher/packs/handheld-1s.yaml";
  private static final String REST = "Rest for 2 s";

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("bus.trace");
  }

  /** Makes the transfer that each row starts with, and expects the rows as the host's lines. */
  private void check(List<Object> arguments, String table) throws IOException {
    List<Object> command = new ArrayList<>(List.of("run", "--trace", file(), "--step", REST));
    command.addAll(arguments);
    table.lines().forEach(row -> command.addAll(List.of("--step", row.replaceFirst(" \\|.*", ""))));
    Cli.run(command.toArray()).lines();
    assertThat(lines("host"))
        .containsExactlyElementsOf(table.lines().filter(row -> row.contains("|")).toList());
  }

  /** Returns a sender's lines from the transfer on, with only the name of each mistake. */
  private List<String> lines(String sender) throws IOException {
    return Files.readAllLines(file()).stream()
        .filter(line -> line.matches("\\d+ \\d+\\.\\d{3} \\S+ " + sender + " \\| .*"))
        .map(line -> line.substring(line.indexOf('|') + 2))
        .map(line -> line.replaceAll("((?:MISTAKE|NOTE) [a-z-]+): [^|]*[^| ]", "$1"))
        .toList();
  }

  @Test
  void aBq2084sTransfersAreNamedAndMistakesMarked() throws IOException {
    check(
        List.of(LAPTOP, "--set", "gauge.access=sealed"),
        """
        w3@0x0b 0x01 0x50 0x16 | ack | RemainingCapacityAlarm <- 5712 mAh
        w1@0x0b 0x01 r2 | 0x50 0x16 | RemainingCapacityAlarm -> 5712 mAh
        w3@0x0b 0x04 0x0e 0xfc | ack | AtRate <- -1010 mA
        w4@0x0b 0x01 0x50 0x16 0x00 | nack | RemainingCapacityAlarm <- 5712 mAh | MISTAKE bad-pec
        w4@0x0b 0x01 0x50 0x16 0x16 | ack | RemainingCapacityAlarm <- 5712 mAh
        w2@0x0b 0x01 0x50 | ack | RemainingCapacityAlarm <- 1 byte | MISTAKE bad-size
        w3@0x0b 0x09 0x10 0x27 | nack | Voltage <- 10000 mV | MISTAKE read-only
        w1@0x0b 0x1d r2 | nack | Reserved | MISTAKE reserved
        w1@0x0b 0x22 r5 | 0x04 0x4c 0x49 0x4f 0x4e | DeviceChemistry -> "LION"
        r2@0x0b | 0x04 0x4c | DeviceChemistry -> "L" (1 of 4 bytes) | MISTAKE no-repeated-start
        w1@0x0c 0x09 r2 | nack | -
        w3@0x0b 0x51 0x00 0x00 | nack | FlashAddress <- 0x0000 | MISTAKE sealed
        w3@0x0b 0x00 0x83 0x20 | ack | ManufacturerAccess <- first key
        w3@0x0b 0x00 0x01 0x00 | ack | ManufacturerAccess <- Device Type | MISTAKE unseal-interrupted
        w3@0x0b 0x00 0x83 0x20 | ack | ManufacturerAccess <- first key
        w3@0x0b 0x00 0x43 0x7a | ack | ManufacturerAccess <- second key
        w3@0x0b 0x51 0x00 0x00 | ack | FlashAddress <- 0x0000
        w3@0x0b 0x03 0x00 0x80 | ack | BatteryMode <- 0x8000
        w1@0x0b 0x01 r2 | 0x50 0x16 | RemainingCapacityAlarm -> 57120 mWh
        """);
  }

  @Test
  void aBq27510IsFollowedByteByByteAndItsPollingCounted() throws IOException {
    check(
        List.of(HANDHELD, "--set", "gauge.access=sealed"),
        """
        w2@0x55 0x00 0x01 | ack | Control <- low byte
        w2@0x55 0x01 0x00 | ack | Control <- DEVICE_TYPE
        w1@0x55 0x00 r4 | 0x10 0x05 0x00 0x00 | Control -> 0x0510, AtRate -> 0 mA
        w3@0x55 0x02 0x0c 0xfe | ack | AtRate <- -500 mA
        w1@0x55 0x02 r2 | 0x0c 0xfe | AtRate -> -500 mA
        w1@0x55 0x02 r2 | 0x0c 0xfe | AtRate -> -500 mA | MISTAKE too-fast
        Rest for 1 s
        w1@0x55 0x02 r2 | 0x0c 0xfe | AtRate -> -500 mA
        w3@0x55 0x08 0x10 0x0e | nack | Voltage <- 3600 mV | MISTAKE read-only
        w1@0x55 0x6c r1 | nack | Reserved | MISTAKE reserved
        w2@0x55 0x61 0x00 | nack | BlockDataControl <- 0 | MISTAKE sealed
        w3@0x55 0x00 0x41 0x00 | ack | Control <- RESET | MISTAKE sealed
        w3@0x55 0x00 0x14 0x04 | ack | Control <- first key
        w3@0x55 0x00 0x00 0x00 | ack | Control <- CONTROL_STATUS | MISTAKE unseal-interrupted
        w3@0x55 0x00 0x14 0x04 | ack | Control <- first key
        w3@0x55 0x00 0x72 0x36 | ack | Control <- second key
        w2@0x55 0x61 0x00 | ack | BlockDataControl <- 0
        w2@0x55 0x60 0x00 | ack | BlockDataCheckSum <- 1 byte | MISTAKE bad-checksum
        w2@0x55 0x60 0xff | ack | BlockDataCheckSum <- 1 byte
        """);
  }

  @Test
  void aBq2012IsTracedOnItsDqLine() throws IOException {
    check(
        List.of("launcher/packs/drill-6s.yaml"),
        """
        dq-write 0x05 0x80 | ack | LMD <- 32768 counts
        dq-read 0x05 | 0x80 | LMD -> 32768 counts
        dq-write 0x01 0x00 | ack | FLGS1 <- 0x00 | MISTAKE read-only
        dq-read 0x39 | timeout | RST | MISTAKE write-only
        dq-read 0x20 | timeout | Reserved | MISTAKE reserved
        """);
  }

  @Test
  void aDumpedBatteryHasTheStandardNames() throws IOException {
    Path dump = folder.resolve("laptop.dump");
    Files.write(dump, Cli.run("dump", LAPTOP).lines());
    check(List.of(dump), "w1@0x0b 0x19 r2 | 0x40 0x38 | DesignVoltage -> 14400 mV");
  }

  @Test
  void severalPacksShareAFileAndReadAsWithoutIt() throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                "run",
                LAPTOP,
                HANDHELD,
                "launcher/packs/notebook-3s.yaml",
                "launcher/packs/solar-16s.yaml",
                "launcher/packs/drill-6s.yaml",
                "--format",
                "jsonl",
                "--step",
                "Discharge at 1 A for 2 min"));
    List<String> untraced = Cli.run(command.toArray()).lines();
    command.addAll(List.of("--trace", file()));

    assertThat(Cli.run(command.toArray()).lines()).containsExactlyInAnyOrderElementsOf(untraced);
    assertThat(Files.readString(file()))
        .doesNotContain(" host ", "MISTAKE", "not explained")
        .containsPattern("notebook\\S* driver \\| w1@0x0b 0x3f r. .* VCELL1 -> \\d{4} mV")
        .containsPattern("solar\\S* driver \\| w1@0x0b 0x30 r. .* CellVoltage16 -> \\d{4} mV")
        .containsPattern("laptop\\S* gauge \\| w.@0x09 0x15 .* ChargingVoltage <- \\d+ mV");
    int firstOfEachKind = lines("driver").size();
    command.add("--trace-all");
    Cli.run(command.toArray()).lines();
    assertThat(lines("driver")).hasSizeGreaterThan(5 * firstOfEachKind);
  }

  @Test
  void aFileThatCannotBeWrittenOrIsAnInputIsRefused() throws IOException {
    Cli noFolder = Cli.run("run", LAPTOP, "--trace", folder.resolve("none/bus.trace"));
    assertThat(noFolder.status()).isEqualTo(2);
    assertThat(noFolder.err()).contains("bus.trace: cannot write the trace there");

    Path pack = Files.copy(Path.of(LAPTOP), folder.resolve("pack.yaml"));
    assertThat(Cli.run("run", pack, "--trace", pack).err()).contains("this is an input");
    assertThat(pack).hasSameTextualContentAs(Path.of(LAPTOP));
  }
}
