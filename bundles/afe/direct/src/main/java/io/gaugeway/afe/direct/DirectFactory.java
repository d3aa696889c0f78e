package io.gaugeway.afe.direct;

import io.gaugeway.afe.simulation.BoardFault;
import io.gaugeway.afe.simulation.Converters;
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

/** Makes the front end of a gauge that needs none. */
@Component
@PartType(kind = Kind.AFE, type = "direct")
public final class DirectFactory implements PartFactory {
  @Override
  public String description() {
    return "Cells and a sense resistor wired to the gauge, with no FETs";
  }

  @Override
  public List<Setting> settings() {
    return Converters.settings();
  }

  @Override
  public List<Fault> faults() {
    return List.of(
        Direct.BATTERY_REMOVED,
        BoardFault.OPEN_THERMISTOR.fault(),
        BoardFault.SHORTED_THERMISTOR.fault());
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Direct(settings, context);
  }
}
