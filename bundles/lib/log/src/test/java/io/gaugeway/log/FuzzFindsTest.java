package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@link LogFuzzer} has found, cut down to its cause. */
class FuzzFindsTest {
  @TempDir Path folder;

  private LogFile read(String text) throws IOException {
    LogFuzzer.fuzzerTestOneInput(text.getBytes(UTF_8));
    return LogFile.read(Files.writeString(folder.resolve("log.csv"), text), LogOptions.NONE);
  }

  @Test
  void aRowIsSkippedWhileOneOfTheCellsThatMakeItsVoltageIsUnknown() throws IOException {
    LogFile log =
        read(
            """
            time_s,current_A,CellVolt1,CellVolt2
            0,2,x,4104
            60,2,4100,4100
            960,2,3800,3800
            1860,2,3500,3500
            """);

    assertThat(log.skippedRows()).isOne();
    assertThat(log.maxVolts()).isCloseTo(8.2, within(1e-9));
    assertThat(log.chargeOutMah()).isCloseTo(1000, within(1e-6));
  }
}
