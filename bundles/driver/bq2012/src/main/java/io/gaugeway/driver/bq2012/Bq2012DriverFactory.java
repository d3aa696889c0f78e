package io.gaugeway.driver.bq2012;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for a bq2012 on any DQ line. */
@Component
@PartType(kind = Kind.DRIVER, type = "bq2012")
public final class Bq2012DriverFactory implements PartFactory {
  @Override
  public String description() {
    return "Reads a TI bq2012, and never writes to it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.number(
            "sense-milliohm",
            "mΩ",
            0.1,
            10_000,
            "The pack's sense resistor, which turns counts into mAh; by default the AFE's"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bq2012Driver(settings, context);
  }

  /** The chip tells no type. It is known by pins that can be its own, and a capacity. */
  @Override
  public Optional<Detection> detect(PartContext context) {
    if (!(context.transport() instanceof DqLine)) {
      return Optional.empty();
    }
    Registers chip = new Registers(context);
    try {
      String pins = chip.pins();
      return chip.read(Registers.LMD) == 0
          ? Optional.empty()
          : Optional.of(new Detection("bq2012 with the PROG pins " + pins, Map.of()));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
