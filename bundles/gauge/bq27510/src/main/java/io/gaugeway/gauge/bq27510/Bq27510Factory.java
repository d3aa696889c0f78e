package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.Fault;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.Setting;
import io.gaugeway.api.part.Part;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.api.part.PartType;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.firmware.FlashOverrides;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes models of the bq27510-G2. */
@Component
@PartType(kind = Kind.GAUGE, type = "bq27510")
public final class Bq27510Factory implements PartFactory {
  @Override
  public String description() {
    return "TI bq27510-G2, an Impedance Track gauge for one lithium-ion cell";
  }

  @Override
  public List<Setting> settings() {
    return FlashOverrides.gaugeSettings(
        MemoryMap.MAP, List.of("unsealed", "sealed", "full-access"));
  }

  @Override
  public List<Fault> faults() {
    return List.of(Bq27510.FULL_RESET, Bq27510.PARTIAL_RESET);
  }

  @Override
  public Map<Kind, String> defaultParts() {
    return Map.of(Kind.TRANSPORT, "virtual", Kind.DRIVER, "bq27510");
  }

  @Override
  public Part create(Settings settings, PartContext context) {
    return new Bq27510(settings, context);
  }

  @Override
  public Optional<PackFlash> flash(PartContext context, List<Integer> key) {
    return new Bq27510Programmer(context, key).ifOnTheBus();
  }
}
