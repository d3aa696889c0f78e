package io.gaugeway.gauge.bq20851;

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

/** Makes models of the bq20851-V1P2. */
@Component
@PartType(kind = Kind.GAUGE, type = "bq20851")
public final class Bq20851Factory implements PartFactory {
  @Override
  public String description() {
    return "TI bq20851-V1P2, an SBS 1.1 gauge for 3 or 4 lithium-ion cells";
  }

  @Override
  public List<Setting> settings() {
    return SbsGauge.settings(new Bq20851());
  }

  @Override
  public List<Fault> faults() {
    return SbsGauge.faults(new Bq20851());
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.TRANSPORT, "virtual", Kind.DRIVER, "sbs");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new SbsGauge(new Bq20851(), settings, context);
  }

  @Override
  public Optional<PackFlash> flash(PartContext context, List<Integer> key) {
    return new SbsProgrammer(new Bq20851(), context, key).ifOnTheBus();
  }
}
