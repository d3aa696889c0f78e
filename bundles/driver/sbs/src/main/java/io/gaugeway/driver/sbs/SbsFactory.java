package io.gaugeway.driver.sbs;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for any smart battery on any I2C transport. */
@Component
@PartType(kind = Kind.DRIVER, type = "sbs")
public final class SbsFactory implements PartFactory {
  @Override
  public String description() {
    return "Reads any SBS 1.1 smart battery, and never writes to it";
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
