package io.gaugeway.afe.bq29312sim;

import io.gaugeway.afe.simulation.BoardFault;
import io.gaugeway.afe.simulation.SimulatedBoard;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the simulated front end of a bq2084. */
@Component
@PartType(kind = Kind.AFE, type = "bq29312-sim")
public final class Bq29312SimFactory implements PartFactory {
  @Override
  public String description() {
    return "Simulated TI bq29312 on its board, for 2 to 4 cells";
  }

  @Override
  public List<Setting> settings() {
    return SimulatedBoard.settings();
  }

  @Override
  public List<Fault> faults() {
    List<Fault> faults = new ArrayList<>();
    for (BoardFault fault : BoardFault.values()) {
      faults.add(fault.fault());
    }
    return faults;
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SimulatedBoard(new Bq29312(), settings, context);
  }
}
