package io.gaugeway.driver.bq27510;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for a bq27510-G2 on any I2C transport. */
@Component
@PartType(kind = Kind.DRIVER, type = "bq27510")
public final class Bq27510DriverFactory implements PartFactory {
  @Override
  public String description() {
    return "Reads a TI bq27510-G2, and changes nothing in it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.integer("address", "", 0x01, 0xff, "The gauge's 7-bit address")
            .withDefault("0x55"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    int address = settings.integer("address");
    if (address > 0x7f) {
      throw settings.problem(
          "address",
          String.format(
              "0x%02x is an 8-bit address. Give its upper 7 bits, 0x%02x.", address, address >> 1));
    }
    return new Bq27510Driver(new Registers(context, address, Pace.Clock.SYSTEM), settings, context);
  }

  @Override
  public Optional<Detection> detect(PartContext context) {
    return Detector.findsChip(context)
        ? Optional.of(new Detection("bq27510-G2 at 0x55", Map.of()))
        : Optional.empty();
  }
}
