package io.gaugeway.log;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Jazzer's target: any bytes give sound totals or an {@link InputException}. */
public final class LogFuzzer {
  private LogFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".log"), bytes);
    try {
      check(LogFile.read(file, LogOptions.NONE));
    } catch (InputException e) {
      require(String.valueOf(e.getMessage()).startsWith(file.toString()), "a nameless refusal");
    } finally {
      Files.delete(file);
    }
  }

  private static void check(LogFile log) {
    require(Double.isFinite(log.seconds()) && log.seconds() > 0, "the duration");
    require(Double.isFinite(log.chargeInMah() + log.chargeOutMah()), "the charge");
    require(!log.hasVoltage() || Double.isFinite(log.maxVolts() - log.minVolts()), "the voltage");
    require(!log.form().isEmpty() && log.columns().size() >= 2, "the columns");
    long count = 0;
    double seconds = 0;
    try (LogRows rows = log.open()) {
      for (; rows.next(); count++) {
        require(rows.seconds() >= seconds, "a row's time");
        require(Double.isFinite(rows.amps()), "a row's current");
        require(!log.hasVoltage() || Double.isFinite(rows.volts()), "a row's voltage");
        seconds = rows.seconds();
      }
    } catch (InputException e) {
      throw new AssertionError("a log that was accepted is refused when it is played", e);
    }
    require(count == log.rows() && seconds == log.seconds(), "a second pass");
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("Wrong: " + what);
    }
  }
}
