package io.gaugeway.thermistor.table;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.api.part.Thermistor;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes thermistors from the points of a datasheet or a calibration. */
@Component
@PartType(kind = Kind.THERMISTOR, type = "table")
public final class TableFactory implements PartFactory {
  @Override
  public String description() {
    return "An NTC thermistor from your own points; by default six of a 103AT's";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.numbers("celsius", "°C", -100, 300, "Temperatures, rising")
            .asAbsolute()
            .withDefault("[-20, 0, 25, 40, 60, 80]"),
        Setting.numbers("ohms", "Ω", 1, 1e9, "The resistance at each")
            .withDefault("[67770, 27280, 10000, 5827, 3020, 1668]"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    try {
      return Thermistor.through(settings.numbers("celsius"), settings.numbers("ohms"));
    } catch (IllegalArgumentException e) {
      throw settings.problem("ohms", e.getMessage() + ". Correct 'celsius' or 'ohms'.");
    }
  }
}
