package io.gaugeway.runtime.output;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Packs;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.runtime.config.Configurations;
import io.gaugeway.runtime.log.RuntimeLog;
import java.util.Locale;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Runs one output for each factory configuration {@code io.gaugeway.output}. Its {@code type} picks
 * the output, and the other keys are its settings.
 */
@Component(
    service = {},
    configurationPid = "io.gaugeway.output",
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConfiguredOutput {
  private final OutputRegistry registry = new OutputRegistry();
  private final ManagedOutput output;

  @Activate
  public ConfiguredOutput(@Reference Packs packs, Map<String, Object> properties) {
    Map<String, String> settings = Configurations.values(properties);
    String type = requireNonNullElse(settings.remove("type"), "").toLowerCase(Locale.ROOT);
    output = new ManagedOutput(type, settings, packs, RuntimeLog::warn, RuntimeLog::info);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addFactory(OutputFactory factory, Map<String, Object> properties) {
    registry.add(factory, properties);
  }

  void removeFactory(OutputFactory factory) {
    registry.remove(factory);
  }

  /** Runs after the factories at hand are bound, so that only the best of them is opened. */
  @Activate
  void activate() {
    registry.openOrWait(output);
  }

  @Deactivate
  void deactivate() {
    registry.closeAll();
  }
}
