package io.gaugeway.driver.sbs;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for any smart battery on any I2C transport. */
@Component
@PartType(kind = Kind.DRIVER, type = "sbs")
public final class SbsFactory implements PartFactory {
  private static final int ADDRESS = 0x0b;

  @Override
  public String description() {
    return "Reads any SBS 1.1 smart battery, and the status of TI's gauges, and changes nothing in it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.integer("address", "", 0x01, 0xff, "The battery's 7-bit address")
            .withDefault("0x0b"),
        Setting.choice(
            "pec",
            List.of("auto", "on", "off"),
            "Packet error checking; auto follows the battery's SpecificationInfo"));
  }

  /** SMBus keeps this address for a smart battery, so it is enough that basic words differ. */
  @Override
  public Optional<Detection> detect(PartContext context) {
    if (!(context.transport() instanceof I2cBus)) {
      return Optional.empty();
    }
    Smbus bus = new Smbus(context, ADDRESS);
    long different =
        Stream.of(
                Register.VOLTAGE,
                Register.TEMPERATURE,
                Register.DESIGN_VOLTAGE,
                Register.SPECIFICATION_INFO)
            .map(register -> bus.probeWord(register.code))
            .filter(word -> word > 0 && word != Units.NOT_APPLICABLE)
            .distinct()
            .count();
    return different > 1
        ? Optional.of(new Detection("SBS smart battery at 0x0b", Map.of()))
        : Optional.empty();
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    int address = settings.integer("address");
    if (address > 0x7f || address == 0x16) {
      throw settings.problem(
          "address",
          String.format(
              "0x%02x is an 8-bit address. Give its upper 7 bits, 0x%02x.", address, address >> 1));
    }
    return new SbsDriver(new Smbus(context, address), settings, context);
  }
}
