package io.gaugeway.driver.powersupply;

import io.gaugeway.api.Kind;
import io.gaugeway.api.part.Detection;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.sysfs.PowerSupplyFolder;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the driver for a battery of Linux's power supply class. */
@Component
@PartType(kind = Kind.DRIVER, type = "power-supply")
public final class PowerSupplyDriverFactory implements PartFactory {
  @Override
  public String description() {
    return "Reads any battery that the Linux kernel knows, and never writes to it";
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new PowerSupplyDriver(settings, context);
  }

  /** The transport has refused any folder that is not a battery's. */
  @Override
  public Optional<Detection> detect(PartContext context) {
    return context.transport() instanceof PowerSupplyFolder folder
        ? Optional.of(
            new Detection(
                Snapshot.text(folder, "model_name").orElse("A battery") + " (through the kernel)",
                Map.of()))
        : Optional.empty();
  }
}
