package io.gaugeway.gauge.bq2012;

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
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Makes models of the bq2012. */
@Component
@PartType(kind = Kind.GAUGE, type = "bq2012")
public final class Bq2012Factory implements PartFactory {
  @Override
  public String description() {
    return "TI bq2012, a gauge for NiCd and NiMH cells on a DQ line";
  }

  @Override
  public List<Setting> settings() {
    List<Setting> settings = new ArrayList<>(Programming.settings());
    settings.add(
        Setting.choice(
            "disp",
            List.of("float", "high", "low"),
            "The display: on while current flows, off, or on"));
    settings.add(
        Setting.choice(
            "start",
            List.of("in-use", "reset"),
            "Its count equal to cells.soc, or as at power-on"));
    return settings;
  }

  @Override
  public List<Fault> faults() {
    return List.of(Bq2012.DISPLAY_BUTTON);
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.TRANSPORT, "virtual", Kind.DRIVER, "bq2012");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bq2012(settings, context);
  }
}
