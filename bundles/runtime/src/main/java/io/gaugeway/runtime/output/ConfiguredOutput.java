package io.gaugeway.runtime.output;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.runtime.PackRuntime;
import io.gaugeway.runtime.config.Configurations;
import io.gaugeway.runtime.log.RuntimeLog;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs one output for each factory configuration {@code io.gaugeway.output}. Its {@code type} picks
 * the output, and the other keys are its settings. It is opened on another thread, so that the
 * framework does not wait for it.
 */
@Component(
    service = {},
    configurationPid = "io.gaugeway.output",
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConfiguredOutput {
  private final Output output;

  @Activate
  public ConfiguredOutput(@Reference Packs packs, Map<String, Object> properties) {
    Map<String, String> settings = Configurations.values(properties);
    String type = requireNonNullElse(settings.remove("type"), "");
    output =
        ((PackRuntime) packs)
            .outputs()
            .supervise(
                Configurations.name(properties),
                WantedOutput.of(type, settings),
                packs,
                RuntimeLog::log);
  }

  @Deactivate
  void deactivate() {
    output.close();
  }
}
