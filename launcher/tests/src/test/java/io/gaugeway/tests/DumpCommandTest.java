package io.gaugeway.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DumpCommandTest {
  private static final Pattern FIELD = Pattern.compile("\"\\w+\":(\\[[^]]*]|\"[^\"]*\"|[^,}]*)");
  private static final String STEP = "Discharge at 1 A for 2 minutes";

  /** The fields that do not come over the bus. */
  private static final String NOT_TOLD =
      "\"(pack|time_s|source|true_soc_percent|log|log_time_s|leds|chg_output|empty_output|power|bat_pin"
          + "|qmax_mah|(pre|dis)?charge_fet|fuse|balancing|access|protection|afe_chip|afe_trips"
          + "|(over|under)voltage_mv|(charge_)?overcurrent_ma|short_circuit_ma|current_offset_ma|resistance_percent)\":.*";

  @TempDir Path folder;

  private static String run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(InputStream.nullInputStream(), out, err, args);
    assertThat(status).as(err.toString(UTF_8)).isZero();
    return out.toString(UTF_8);
  }

  private static List<String> told(String json) {
    return FIELD
        .matcher(json)
        .results()
        .map(MatchResult::group)
        .filter(field -> !field.matches(NOT_TOLD))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"laptop-4s", "notebook-3s", "handheld-1s", "solar-16s", "drill-6s"})
  void aDumpReadsAsItsBatteryDid(String name) throws IOException {
    String pack = "launcher/packs/" + name + ".yaml";
    String dump = run("dump", pack, "--step", STEP);
    assertThat(dump).startsWith("# Gaugeway dump, format 1\n");
    Path file = Files.writeString(folder.resolve("pack.dump"), dump);
    String replayed = run("read", file.toString(), "--format", "jsonl");
    assertThat(replayed).contains("\"source\":\"replayed\",\"quality\":\"good\"");
    assertThat(told(replayed))
        .isEqualTo(told(run("read", pack, "--step", STEP, "--format", "jsonl")));
  }

  @Test
  void leavesOutKeys() {
    assertThat(
            run(
                "dump",
                "launcher/packs/handheld-1s.yaml",
                "--step",
                "w3@0x55 0x00 0x14 0x04",
                "--step",
                "w1@0x55 0x00 r2",
                "--step",
                "w3@0x55 0x00 0x72 0x36",
                "--step",
                "w1@0x55 0x00 r2",
                "--step",
                "w1@0x55 0x40 r8",
                "--step",
                "w1@0x55 0x02 r2"))
        .contains("\n0x02: ", "0x00 0x01 0x00 > 0x00: 0x10 0x05")
        .doesNotContain("0x00 0x14", "0x00 0x72", "0x14 0x04", "0x72 0x36");
  }
}
