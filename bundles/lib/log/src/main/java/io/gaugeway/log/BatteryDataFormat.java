package io.gaugeway.log;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;

/** Writes a log in the Battery Data Format: fixed names and units, and positive current charges. */
public final class BatteryDataFormat {
  private BatteryDataFormat() {}

  public static void write(LogFile log, Writer out) throws IOException {
    String place = log.hasAmbientTemperature() ? "Ambient" : "Surface";
    out.write(
        "Test Time / s,Voltage / V,Current / A"
            + (log.hasTemperature() ? "," + place + " Temperature / degC\n" : "\n"));
    try (LogRows rows = log.open()) {
      while (rows.next()) {
        out.write(
            text(rows.seconds())
                + ","
                + text(rows.volts())
                + ","
                + text(rows.amps())
                + (log.hasTemperature() ? "," + text(rows.celsius()) : "")
                + "\n");
      }
    }
  }

  private static String text(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(Math.round(value * 1e7), 7).stripTrailingZeros().toPlainString();
  }
}
