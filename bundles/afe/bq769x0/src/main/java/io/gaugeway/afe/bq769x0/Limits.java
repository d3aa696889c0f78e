package io.gaugeway.afe.bq769x0;

import static io.gaugeway.afe.bq769x0.Register.CC_CFG;
import static io.gaugeway.afe.bq769x0.Register.CC_CFG_REQUIRED;
import static io.gaugeway.afe.bq769x0.Register.CODES_PER_TRIP_STEP;
import static io.gaugeway.afe.bq769x0.Register.MAX_TRIP_STEP;
import static io.gaugeway.afe.bq769x0.Register.OCD_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.OCD_MV;
import static io.gaugeway.afe.bq769x0.Register.OCD_T;
import static io.gaugeway.afe.bq769x0.Register.OV_BASE;
import static io.gaugeway.afe.bq769x0.Register.OV_TRIP;
import static io.gaugeway.afe.bq769x0.Register.PROTECT1;
import static io.gaugeway.afe.bq769x0.Register.PROTECT2;
import static io.gaugeway.afe.bq769x0.Register.RSNS;
import static io.gaugeway.afe.bq769x0.Register.SCD_D_SHIFT;
import static io.gaugeway.afe.bq769x0.Register.SCD_MV;
import static io.gaugeway.afe.bq769x0.Register.SCD_T;
import static io.gaugeway.afe.bq769x0.Register.UV_BASE;
import static io.gaugeway.afe.bq769x0.Register.UV_TRIP;

import io.gaugeway.api.Detail;
import io.gaugeway.api.afe.CurrentLimits;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What PROTECT1 to CC_CFG are to hold. Each limit is the nearest that is no looser than asked, or
 * is refused.
 */
final class Limits {
  private static final int SCD_DELAY_100_US = 1 << SCD_D_SHIFT;
  private static final int OCD_DELAY_160_MS = 4 << OCD_D_SHIFT;

  /** How far the default voltage limits lie outside the cells' rating. */
  private static final int OVERVOLTAGE_MARGIN_MV = 150;

  private static final int UNDERVOLTAGE_MARGIN_MV = 200;

  /** The gain that stands in until the chip's own has been read. */
  private static final double NOMINAL_GAIN_MV = 0.38;

  /** So that a product of decimals that equals a level is not taken for less. */
  private static final double ROUNDING_MV = 1e-9;

  private final double senseMilliohms;
  private final double askedOverMv;
  private final double askedUnderMv;

  /** PROTECT3 stays 0, for the shortest delays. */
  private final byte[] registers = new byte[CC_CFG - PROTECT1 + 1];

  private double gainMv = NOMINAL_GAIN_MV;
  private int offsetMv;

  Limits(Settings settings, CellsRating cells) {
    CurrentLimits currents = CurrentLimits.of(settings, cells);
    senseMilliohms = currents.senseMilliohms();
    double overcurrentMv = currents.overcurrentMv() + ROUNDING_MV;
    double shortMv = currents.shortCircuitMv() + ROUNDING_MV;
    refuseBelow(OCD_MV[0][0], overcurrentMv, settings, "overcurrent-a");
    refuseBelow(SCD_MV[0][0], shortMv, settings, "short-circuit-a");
    // RSNS doubles both ranges, so it is of use only if neither limit is then too low to be set.
    boolean reachesUpperRange = overcurrentMv >= OCD_MV[1][0] && shortMv >= SCD_MV[1][0];
    boolean exceedsLowerRange =
        currents.overcurrentMv() > OCD_MV[0][OCD_T] || currents.shortCircuitMv() > SCD_MV[0][SCD_T];
    int range = reachesUpperRange && exceedsLowerRange ? 1 : 0;
    set(PROTECT1, range * RSNS | SCD_DELAY_100_US | highestUpTo(SCD_MV[range], shortMv));
    set(PROTECT2, OCD_DELAY_160_MS | highestUpTo(OCD_MV[range], overcurrentMv));
    set(CC_CFG, CC_CFG_REQUIRED);
    askedOverMv =
        settings.has("overvoltage-mv")
            ? settings.number("overvoltage-mv")
            : cells.fullMv() + OVERVOLTAGE_MARGIN_MV;
    askedUnderMv =
        settings.has("undervoltage-mv")
            ? settings.number("undervoltage-mv")
            : cells.cutoffMv() - UNDERVOLTAGE_MARGIN_MV;
    chooseVoltages();
  }

  private void refuseBelow(int lowestMv, double askedMv, Settings settings, String key) {
    if (askedMv < lowestMv) {
      throw settings.problem(
          key,
          String.format(
              Locale.ROOT,
              "a bq769x0 on this sense resistor cannot trip at %.2f A: its lowest level is %.2f A. Set %s to that or more, if the cells can take it.",
              askedMv / senseMilliohms,
              Math.ceil(100 * lowestMv / senseMilliohms) / 100,
              key));
    }
  }

  private static int highestUpTo(int[] table, double millivolts) {
    return (int) Arrays.stream(table).filter(level -> level <= millivolts).count() - 1;
  }

  /** Takes the chip's factory calibration, on which the range of its voltage limits depends. */
  void calibrate(double gainMv, int offsetMv) throws IOException {
    this.gainMv = gainMv;
    this.offsetMv = offsetMv;
    chooseVoltages();
    if (overvoltageMv() > askedOverMv + ROUNDING_MV) {
      throw new IOException(
          "this bq769x0 cannot trip at "
              + Math.round(askedOverMv)
              + " mV. Set overvoltage-mv to "
              + (int) Math.ceil(overvoltageMv())
              + " or more, if the cells can take it");
    }
    if (undervoltageMv() < askedUnderMv - ROUNDING_MV) {
      throw new IOException(
          "this bq769x0 cannot trip at "
              + Math.round(askedUnderMv)
              + " mV. Set undervoltage-mv to "
              + (int) Math.floor(undervoltageMv())
              + " or less, if the cells can take it");
    }
  }

  private void chooseVoltages() {
    set(OV_TRIP, (int) Math.floor(tripSteps(askedOverMv, OV_BASE)));
    set(UV_TRIP, (int) Math.ceil(tripSteps(askedUnderMv, UV_BASE)));
  }

  private double tripSteps(double millivolts, int baseCode) {
    double steps = ((millivolts - offsetMv) / gainMv - baseCode) / CODES_PER_TRIP_STEP;
    return Math.max(0, Math.min(MAX_TRIP_STEP, steps));
  }

  int get(int register) {
    return Byte.toUnsignedInt(registers[register - PROTECT1]);
  }

  private void set(int register, int value) {
    registers[register - PROTECT1] = (byte) value;
  }

  /** Returns whether the chip's registers, from SYS_STAT to CC_CFG, hold these limits. */
  boolean areIn(byte[] chip) {
    return Arrays.equals(chip, PROTECT1, CC_CFG + 1, registers, 0, registers.length);
  }

  /** Returns the cell voltage that an ADC code stands for on this chip. */
  double millivolts(int code) {
    return code * gainMv + offsetMv;
  }

  double overvoltageMv() {
    return millivolts(OV_BASE + CODES_PER_TRIP_STEP * get(OV_TRIP));
  }

  double undervoltageMv() {
    return millivolts(UV_BASE + CODES_PER_TRIP_STEP * get(UV_TRIP));
  }

  List<Detail> details() {
    int range = (get(PROTECT1) & RSNS) == 0 ? 0 : 1;
    return List.of(
        new Detail("overvoltage_mv", "Trips above", Math.round(overvoltageMv()), "mV"),
        new Detail("undervoltage_mv", "Trips below", Math.round(undervoltageMv()), "mV"),
        new Detail(
            "overcurrent_ma",
            "Trips at",
            Math.round(1000 * OCD_MV[range][get(PROTECT2) & OCD_T] / senseMilliohms),
            "mA"),
        new Detail(
            "short_circuit_ma",
            "Trips at once at",
            Math.round(1000 * SCD_MV[range][get(PROTECT1) & SCD_T] / senseMilliohms),
            "mA"));
  }
}
