package io.gaugeway.driver.powersupply;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.Finding;
import io.gaugeway.api.Flag;
import io.gaugeway.api.ReadOut;
import io.gaugeway.api.Reading;
import io.gaugeway.api.Severity;
import io.gaugeway.api.part.ChargeRequest;
import io.gaugeway.api.part.Driver;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.sysfs.PowerSupplyFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the kernel's view of a battery into readings and read-outs. */
final class PowerSupplyDriver implements Driver {
  /** The flag for each word of the attribute {@code status}. */
  private static final List<Flag> STATUS_FLAGS =
      List.of(
          Flag.of("CHARGING", Severity.NOTE, "Charging").withRole(Flag.Role.CHARGING),
          Flag.of("DISCHARGING", Severity.NOTE, "Discharging").asEveryday(),
          Flag.of("NOT_CHARGING", Severity.NOTE, "On a charger, but not being charged"),
          Flag.of("FULL", Severity.NOTE, "Fully charged"));

  private final Settings settings;
  private final PartContext context;

  PowerSupplyDriver(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
  }

  @Override
  public void checkFit() {
    if (!(context.transport() instanceof PowerSupplyFolder)) {
      throw settings.problem(
          "type",
          "this driver reads a folder of the Linux kernel. Choose the transport sysfs, or another driver.");
    }
  }

  private Snapshot look() throws IOException {
    return new Snapshot((PowerSupplyFolder) context.transport());
  }

  @Override
  public List<String> flagNames() {
    return flags().stream().map(Flag::name).toList();
  }

  @Override
  public List<Flag> flags() {
    return Stream.concat(STATUS_FLAGS.stream(), Arrays.stream(Health.values()).map(Health::flag))
        .toList();
  }

  @Override
  public void read(Reading.Builder reading) throws IOException {
    fill(reading, look());
  }

  static void fill(Reading.Builder reading, Snapshot battery) {
    Stream<String> status =
        STATUS_FLAGS.stream()
            .map(Flag::name)
            .filter(battery.status.replace(' ', '_')::equalsIgnoreCase);
    reading
        .flags(Stream.concat(status, Health.of(battery.health).map(Health::name).stream()).toList())
        .set(Field.VOLTAGE_MV, battery.voltageMv())
        .set(Field.CURRENT_MA, battery.currentMa())
        .set(Field.TEMPERATURE_C, battery.first(Attribute.TEMP))
        .set(Field.SOC_PERCENT, battery.socPercent())
        .set(Field.REMAINING_MAH, battery.mah(Attribute.CHARGE_NOW, Attribute.ENERGY_NOW))
        .set(Field.FULL_MAH, battery.mah(Attribute.CHARGE_FULL, Attribute.ENERGY_FULL))
        .set(Field.HEALTH_PERCENT, battery.healthPercent())
        .set(Field.CYCLES, battery.first(Attribute.CYCLE_COUNT));
  }

  @Override
  public ReadOut readOut(Reading reading) throws IOException {
    Snapshot battery = look();
    // Reading every number again shows which of them were left out as implausible.
    fill(Reading.builder(), battery);
    List<Detail> details = new ArrayList<>();
    details.add(text("manufacturer", "Manufacturer", battery.text("manufacturer")));
    details.add(text("device_name", "Device name", battery.text("model_name")));
    details.add(
        text(
            "chemistry",
            "Chemistry",
            battery.text("technology").filter(name -> !name.equals("Unknown"))));
    details.add(text("serial_text", "Serial number", battery.text("serial_number")));
    details.add(
        number(
            "design_mah",
            "Design capacity",
            Snapshot.positive(
                battery.mah(Attribute.CHARGE_FULL_DESIGN, Attribute.ENERGY_FULL_DESIGN)),
            "mAh"));
    details.add(number("design_mv", "Design voltage", battery.design().nominalMv(), "mV"));
    details.add(
        number(
            "time_to_empty_s",
            "Time to empty",
            battery.first(Attribute.TIME_TO_EMPTY_AVG, Attribute.TIME_TO_EMPTY_NOW),
            "s"));
    details.add(
        number(
            "time_to_full_s",
            "Time to full",
            battery.first(Attribute.TIME_TO_FULL_AVG, Attribute.TIME_TO_FULL_NOW),
            "s"));
    Stream.of(
            seriesCells(battery),
            number("remaining_mwh", "Remaining energy", battery.first(Attribute.ENERGY_NOW), "mWh"),
            number("full_mwh", "Energy when full", battery.first(Attribute.ENERGY_FULL), "mWh"),
            number(
                "design_mwh", "Design energy", battery.first(Attribute.ENERGY_FULL_DESIGN), "mWh"),
            number(
                "charge_limit_percent",
                "Charging stops at",
                battery.first(Attribute.CHARGE_CONTROL_END_THRESHOLD),
                "%"),
            number(
                "undirected_current_ma",
                "Current, direction unknown",
                Double.isNaN(battery.currentMa()) ? battery.reportedMa() : Double.NaN,
                "mA"),
            text("charge_level", "Charge level", battery.level()),
            text("kernel_health", "Health, by the kernel", battery.text("health")))
        .filter(detail -> detail.value() != null)
        .forEach(details::add);
    if (!battery.implausible().isEmpty()) {
      details.add(
          new Detail("implausible", "Implausible", String.join(", ", battery.implausible()), ""));
    }
    List<Finding> findings = new ArrayList<>();
    Health.of(battery.health).map(Health::finding).ifPresent(findings::add);
    if (battery.hasWrongUnits()) {
      findings.add(
          new Finding(
              "unknown-units",
              Severity.NOTE,
              "The kernel gives a voltage under 0.1 V. Its driver probably counts in mV and not in"
                  + " µV, so such small values are left out. If the battery does not work, measure it."));
    }
    return new ReadOut(reading, details, List.of(), findings);
  }

  /** A voltage that is too low for one cell is too low for any number of them. */
  private static Detail seriesCells(Snapshot battery) {
    Design design = battery.design();
    return Double.isNaN(design.seriesCells()) && design.mayBeOneCell(battery.voltageMv())
        ? number("series_cells", "Cells in series, at least", 1, "")
        : number("series_cells", "Cells in series", design.seriesCells(), "");
  }

  private static Detail text(String key, String label, Optional<String> value) {
    return new Detail(key, label, value.orElse(null), "");
  }

  private static Detail number(String key, String label, double value, String unit) {
    return new Detail(key, label, Double.isNaN(value) ? null : (Object) Math.round(value), unit);
  }

  @Override
  public boolean isEmpty() throws IOException {
    return look().socPercent() == 0;
  }

  /** The computer's own charger sets the limits. */
  @Override
  public void readChargeRequest(ChargeRequest request) throws IOException {
    Snapshot battery = look();
    boolean unsafe =
        Health.of(battery.health).filter(health -> health.severity == Severity.DANGER).isPresent();
    request.set(
        unsafe ? 0 : Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        battery.status.equals("Full"));
  }
}
