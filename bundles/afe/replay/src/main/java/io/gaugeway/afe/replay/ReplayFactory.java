package io.gaugeway.afe.replay;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.log.Log;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes a front end that stands in for the cells with what was measured on real ones. */
@Component
@PartType(kind = Kind.AFE, type = "replay")
public final class ReplayFactory implements PartFactory {
  @Override
  public String description() {
    return "Plays measured logs to the gauge, one after another";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        Setting.files("logs", "CSV files, plain or gzipped").asRequired(),
        Setting.number(
                "sense-milliohm",
                "mΩ",
                0.1,
                1000,
                "The sense resistor that the current is put through")
            .withDefault("10"),
        Setting.number(
            "cutoff-mv",
            "mV",
            500,
            4000,
            "The cell voltage at which the logs count as empty; by default the cells' own"));
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    CellsRating cells = context.cells().rating();
    double cutoffMv = settings.has("cutoff-mv") ? settings.number("cutoff-mv") : cells.cutoffMv();
    List<Log> logs = new ArrayList<>();
    for (Path file : settings.files("logs")) {
      Log log = Log.scan(file, cells, cutoffMv);
      if (!log.hasVoltage()) {
        throw new InputException(
            file + ":1: a gauge needs the voltage too. Add a column like 'voltage_V'.");
      }
      logs.add(log);
    }
    return new Replay(logs, cells.series(), settings.number("sense-milliohm"), context);
  }
}
