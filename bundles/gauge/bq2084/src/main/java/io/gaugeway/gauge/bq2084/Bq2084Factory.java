package io.gaugeway.gauge.bq2084;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.sbscore.SbsGauge;
import io.gaugeway.gauge.sbscore.SbsProgrammer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes models of the bq2084-V143. */
@Component
@PartType(kind = Kind.GAUGE, type = "bq2084")
public final class Bq2084Factory implements PartFactory {
  @Override
  public String description() {
    return "TI bq2084-V143, an SBS 1.1 gauge for 2 to 4 lithium-ion cells";
  }

  @Override
  public List<Setting> settings() {
    return SbsGauge.settings(new Bq2084());
  }

  @Override
  public List<Fault> faults() {
    return SbsGauge.faults(new Bq2084());
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.TRANSPORT, "virtual", Kind.DRIVER, "sbs");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SbsGauge(new Bq2084(), settings, context);
  }

  @Override
  public Optional<PackFlash> flash(PartContext context, List<Integer> key) {
    return new SbsProgrammer(new Bq2084(), context, key).ifOnTheBus();
  }
}
