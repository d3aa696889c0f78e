package io.gaugeway.driver.bq27510;

import static io.gaugeway.driver.bq27510.Registers.APPLICATION_STATUS;
import static io.gaugeway.driver.bq27510.Registers.AVAILABLE_ENERGY;
import static io.gaugeway.driver.bq27510.Registers.AVERAGE_POWER;
import static io.gaugeway.driver.bq27510.Registers.DESIGN_CAPACITY;
import static io.gaugeway.driver.bq27510.Registers.DEVICE_NAME_LENGTH;
import static io.gaugeway.driver.bq27510.Registers.FULL_AVAILABLE_CAPACITY;
import static io.gaugeway.driver.bq27510.Registers.MAX_LOAD_CURRENT;
import static io.gaugeway.driver.bq27510.Registers.NOMINAL_AVAILABLE_CAPACITY;
import static io.gaugeway.driver.bq27510.Registers.STANDBY_CURRENT;
import static io.gaugeway.driver.bq27510.Registers.TIME_TO_EMPTY;
import static io.gaugeway.driver.bq27510.Registers.TIME_TO_FULL;

import io.gaugeway.api.Detail;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Collects one full read-out, and says what in it looks wrong. */
final class Bq27510ReadOut {
  private static final int CONTROL_STATUS = 0x0000;
  private static final int FW_VERSION = 0x0002;
  private static final int CHEM_ID = 0x0008;
  private static final int FAS = 0x4000;
  private static final int SS = 0x2000;
  private static final int QEN = 0x0001;
  private static final int NOT_APPLICABLE = 0xffff;

  private final Registers chip;
  private final List<Detail> details = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  Bq27510ReadOut(Registers chip) {
    this.chip = chip;
  }

  ReadOut read(Reading reading, List<String> implausible) throws IOException {
    details.add(new Detail("manufacturer", "Manufacturer", null, ""));
    details.add(new Detail("device_name", "Device name", name(), ""));
    details.add(
        new Detail("firmware", "Firmware", String.format("0x%04x", chip.control(FW_VERSION)), ""));
    details.add(
        new Detail(
            "chemistry_id",
            "Chemistry profile",
            String.format("0x%04x", chip.control(CHEM_ID)),
            ""));
    int designMah = chip.word(DESIGN_CAPACITY);
    int lightLoadMah = chip.word(FULL_AVAILABLE_CAPACITY);
    add("design_mah", "Design capacity", designMah, "mAh");
    add("full_available_mah", "Full, at a light load", lightLoadMah, "mAh");
    add(
        "nominal_available_mah",
        "Left, at a light load",
        chip.word(NOMINAL_AVAILABLE_CAPACITY),
        "mAh");
    add("available_mwh", "Energy left", chip.word(AVAILABLE_ENERGY), "mWh");
    add("power_mw", "Power", (short) chip.word(AVERAGE_POWER), "mW");
    add("standby_ma", "Standby current", (short) chip.word(STANDBY_CURRENT), "mA");
    add("max_load_ma", "Highest load", (short) chip.word(MAX_LOAD_CURRENT), "mA");
    time("time_to_empty_s", "Time to empty", TIME_TO_EMPTY);
    time("time_to_full_s", "Time to full", TIME_TO_FULL);
    add("profile", "Pack profile in use", chip.word(APPLICATION_STATUS) & 1, "");
    int status = chip.control(CONTROL_STATUS);
    details.add(
        new Detail(
            "access",
            "Access",
            (status & SS) != 0 ? "sealed" : (status & FAS) != 0 ? "unsealed" : "full-access",
            ""));
    details.add(new Detail("learning", "Impedance Track learns", (status & QEN) != 0, ""));
    warn(
        (status & QEN) == 0,
        "Impedance Track has never been enabled, so the gauge learns nothing of its cell. Send IT_ENABLE.");
    if (!implausible.isEmpty()) {
      details.add(new Detail("implausible", "Implausible", String.join(", ", implausible), ""));
    }
    judge(reading);
    return new ReadOut(reading, details, warnings);
  }

  private String name() throws IOException {
    StringBuilder bytes = new StringBuilder();
    for (int command = DEVICE_NAME_LENGTH; command < APPLICATION_STATUS; command += 2) {
      int word = chip.word(command);
      bytes.append((char) (word & 0xff)).append((char) (word >> 8));
    }
    return bytes
        .substring(1, Math.min(bytes.length(), 1 + bytes.charAt(0)))
        .replaceFirst("(?s)\0.*", "")
        .replaceAll("[^ -~]", "?");
  }

  private void add(String key, String label, long value, String unit) {
    details.add(new Detail(key, label, value, unit));
  }

  private void time(String key, String label, int command) throws IOException {
    int minutes = chip.word(command);
    details.add(
        new Detail(key, label, minutes == NOT_APPLICABLE ? null : (Object) (60L * minutes), "s"));
  }

  private void judge(Reading reading) {
    List<String> flags = reading.flags();
    warn(
        flags.contains(StatusFlag.OTC.name()) || flags.contains(StatusFlag.OTD.name()),
        "The battery is too hot.");
    warn(
        flags.contains(StatusFlag.CHG_INH.name()) || flags.contains(StatusFlag.XCHG.name()),
        "The battery is too hot or too cold to be charged.");
    warn(
        flags.contains(StatusFlag.SOC1.name()),
        flags.contains(StatusFlag.SOCF.name())
            ? "The battery is all but empty."
            : "The battery is low.");
    warn(
        !flags.contains(StatusFlag.OCV_GD.name()),
        "The gauge has not yet seen its cell at rest, so its charge is a guess. Let it rest for an hour.");
  }

  private void warn(boolean condition, String warning) {
    if (condition) {
      warnings.add(warning);
    }
  }
}
