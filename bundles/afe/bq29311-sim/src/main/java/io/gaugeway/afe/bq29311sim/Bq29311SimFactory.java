package io.gaugeway.afe.bq29311sim;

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
import java.util.EnumSet;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes the simulated front end of a bq20851. */
@Component
@PartType(kind = Kind.AFE, type = "bq29311-sim")
public final class Bq29311SimFactory implements PartFactory {
  @Override
  public String description() {
    return "Simulated TI bq29311 on its board, for 3 or 4 cells";
  }

  @Override
  public List<Setting> settings() {
    return SimulatedBoard.settings();
  }

  /** This chip has no watchdog, so a stopped clock is not among its faults. */
  @Override
  public List<Fault> faults() {
    return EnumSet.complementOf(EnumSet.of(BoardFault.AFE_CLOCK_STOPPED)).stream()
        .map(BoardFault::fault)
        .toList();
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SimulatedBoard(new Bq29311(), settings, context);
  }
}
