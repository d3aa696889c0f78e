package io.gaugeway.afe.bq29312sim;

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

/** Makes the simulated front end of a bq2084. */
@Component
@PartType(kind = Kind.AFE, type = "bq29312-sim")
public final class Bq29312SimFactory implements PartFactory {
  @Override
  public String description() {
    return "Simulated TI bq29312 with its FETs and sense resistor, for 2 to 4 cells";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.number("sense-milliohm", "mΩ", 0.1, 1000, "The sense resistor").withDefault("10"),
        Setting.number("sense-noise-uv", "µV", 0, 10_000, "RMS noise on the sense voltage")
            .withDefault("0"),
        Setting.number("sense-offset-uv", "µV", -10_000, 10_000, "Offset of the sense voltage")
            .withDefault("0"),
        Setting.number("cell-noise-mv", "mV", 0, 500, "RMS noise on each cell's voltage")
            .withDefault("0"),
        Setting.number("cell-offset-mv", "mV", -500, 500, "Offset of each cell's voltage")
            .withDefault("0"),
        Setting.integer("seed", "", 0, Integer.MAX_VALUE, "Chooses the noise").withDefault("1"));
  }

  @Override
  public List<Fault> faults() {
    return Bq29312Sim.FAULTS;
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bq29312Sim(settings, context);
  }
}
