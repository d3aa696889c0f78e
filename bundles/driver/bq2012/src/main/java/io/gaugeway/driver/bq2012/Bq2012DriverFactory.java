package io.gaugeway.driver.bq2012;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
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
}
