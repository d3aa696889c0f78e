package io.gaugeway.runtime;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.part.OutputFactory;
import io.gaugeway.api.part.PartFactory;
import io.gaugeway.runtime.config.Configurations;
import io.gaugeway.runtime.log.RuntimeLog;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
  private final Packs packs;
  private final Map<String, String> settings;
  private final String type;
  private @Nullable Output output;

  @Activate
  public ConfiguredOutput(@Reference Packs packs, Map<String, Object> properties) {
    this.packs = packs;
    settings = Configurations.values(properties);
    type = requireNonNullElse(settings.remove("type"), "");
  }

  /** The output starts when its bundle does, and again after each update of it. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addFactory(OutputFactory factory, Map<String, Object> properties) {
    if (type.equals(properties.get(PartFactory.TYPE))) {
      deactivate();
      try {
        Output opened = Outputs.open(factory, type, settings, packs, RuntimeLog::warn);
        output = opened;
        RuntimeLog.info("Serving " + opened.address());
      } catch (InputException e) {
        RuntimeLog.warn("An output's configuration is not applied: " + e.getMessage(), e);
      }
    }
  }

  synchronized void removeFactory(Map<String, Object> properties) {
    if (type.equals(properties.get(PartFactory.TYPE))) {
      deactivate();
    }
  }

  @Deactivate
  synchronized void deactivate() {
    if (output != null) {
      output.close();
      output = null;
    }
  }
}
