package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gaugeway.api.InputException;
import io.gaugeway.api.part.CellsRating;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogTest {
  private static final CellsRating CELLS = new CellsRating("LION", 4, 2, 5800, 3600, 4200, 2500);
  private static final String HEADER = "time_s,voltage_V,current_A\n";

  @TempDir Path folder;

  private Log scan(String text) throws IOException {
    return Log.scan(
        Files.writeString(folder.resolve("log.csv"), text), LogOptions.NONE, CELLS, 2500);
  }

  @Property(seed = "1", tries = 100)
  void resamplingConservesCharge(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.05, max = 90) double meanGap)
      throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(HEADER);
    double time = 1000 * random.nextDouble();
    double amps = 0;
    double ampSeconds = 0;
    text.append(time).append(",15,0\n");
    for (int row = 0; row < 60; row++) {
      double gap = row % 7 == 3 ? 0 : 2 * meanGap * random.nextDouble();
      double next = 10 * random.nextGaussian();
      ampSeconds += gap * (amps + next) / 2;
      time += gap;
      amps = next;
      text.append(time).append(",15,").append(amps).append('\n');
    }
    Path file = Files.writeString(Files.createTempFile("log", ".csv"), text);
    double played = 0;
    try (LogPlayer player = Log.scan(file, LogOptions.NONE, CELLS, 2500).play()) {
      while (!player.ended()) {
        player.step();
        played += player.amps();
        assertThat(player.volts()).isCloseTo(15, within(1e-9));
      }
    } finally {
      Files.delete(file);
    }
    assertThat(played).isCloseTo(ampSeconds, within(1e-6));
  }

  @Test
  void oneCellIsScaledToThePackAndAPackIsNot() throws IOException {
    assertThat(scan(HEADER + "0,4,-1\n3600,3.5,-1\n").chargeOutMah()).isCloseTo(2000, within(1e-6));
    assertThat(scan(HEADER + "0,16,-1\n3600,14,-1\n").chargeOutMah()).isCloseTo(1000, within(1e-6));
  }

  @Test
  void readsGzipOtherUnitsAndOtherSeparators() throws IOException {
    Path file = folder.resolve("log.any");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          "Current (mA);Test Time / h;Voltage / mV\r\n500,5;0;15000\r\n\r\n500,5;2;16000\r\n"
              .getBytes(UTF_8));
    }
    assertThat(Log.scan(file, LogOptions.NONE, CELLS, 2500).chargeInMah())
        .isCloseTo(1001, within(1e-6));
  }

  @Test
  void theTrueChargeRunsFromTheTopToTheCutOff() throws IOException {
    try (LogPlayer player = scan(HEADER + "0,4,-1\n100,2.5,-1\n100,3,0\n200,3.1,0\n").play()) {
      assertThat(player.trueSocPercent()).isCloseTo(100, within(1e-9));
      player.skipTo(25);
      assertThat(player.trueSocPercent()).isCloseTo(75, within(1e-9));
      player.skipTo(101);
      assertThat(player.trueSocPercent()).isNaN();
    }
  }

  @Test
  void aDischargeThatGoesOnAfterADipIsNotEmpty() throws IOException {
    assertThat(scan(HEADER + "0,4,-1\n100,2.5,-9\n101,3.2,-1\n200,3.1,-1\n").toEmpty()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,400,-1/1,400,-1 | log.csv:2: 400 V fits neither",
        "0,4000,-1/1,4000,-1 | --unit voltage=mV",
        "0,4,-2900/1,4,-2900 | far more",
      })
  void aLogThatDoesNotFitTheCellsIsRefused(String rows, String message) {
    assertThatThrownBy(() -> scan(HEADER + rows.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
