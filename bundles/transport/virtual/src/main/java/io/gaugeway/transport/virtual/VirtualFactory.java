package io.gaugeway.transport.virtual;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.dq.DqTarget;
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
    return "The gauge's own bus in memory: I2C, or a DQ line";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.choice(
            "broadcasts",
            List.of("hidden", "shown"),
            "Whether each message that the gauge sends as bus master is reported"),
        BusFaults.rate(),
        BusFaults.seed(),
        VirtualDqLine.timing());
  }

  @Override
  public List<Fault> faults() {
    return BusFaults.all();
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return context.gauge().port() instanceof DqTarget
        ? new VirtualDqLine(settings, context)
        : new VirtualI2cBus(settings, context);
  }
}
