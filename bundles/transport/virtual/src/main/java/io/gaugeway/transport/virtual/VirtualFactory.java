package io.gaugeway.transport.virtual;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the bus between a simulated gauge and its driver. */
@Component
@PartType(kind = Kind.TRANSPORT, type = "virtual")
public final class VirtualFactory implements PartFactory {
  @Override
  public String description() {
    return "An I2C bus in memory, with the pack's gauge on it";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice(
            "broadcasts",
            List.of("hidden", "shown"),
            "Whether each message that the gauge sends as bus master is reported"));
  }

  @Override
  public List<Fault> faults() {
    return VirtualI2cBus.FAULTS;
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new VirtualI2cBus(settings, context);
  }
}
