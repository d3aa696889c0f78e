package io.gaugeway.gauge.estimator;

import io.gaugeway.api.Kind;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.estimator.protection.Protection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Makes Gaugeway's own gauge. */
@Component
@PartType(kind = Kind.GAUGE, type = "estimator")
public final class EstimatorFactory implements PartFactory {
  @Override
  public String description() {
    return "Gaugeway's own SBS 1.1 gauge, for 1 to 16 lithium cells; it finds the charge by itself";
  }

  @Override
  public List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    settings.add(
        Setting.choice(
            "start",
            List.of("in-use", "reset"),
            "Told cells.soc, or knowing nothing. On real cells it is never told."));
    settings.add(Scale.PEAK_CURRENT);
    settings.addAll(Protection.settings());
    return List.copyOf(settings);
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.TRANSPORT, "virtual", Kind.DRIVER, "sbs");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Estimator(settings, context);
  }
}
