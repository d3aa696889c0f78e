package io.gaugeway.runtime.config;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Packs;
import io.gaugeway.runtime.PackRuntime;
import io.gaugeway.runtime.log.RuntimeLog;
import io.gaugeway.runtime.supervision.SupervisedPack;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs one pack for each factory configuration {@code io.gaugeway.pack}, and follows its changes.
 * The pack is opened on another thread, so that the framework does not wait for its device.
 */
@Component(
    service = {},
    configurationPid = "io.gaugeway.pack",
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConfiguredPack {
  private final SupervisedPack pack;

  @Activate
  public ConfiguredPack(@Reference Packs packs, Map<String, Object> properties) {
    pack =
        ((PackRuntime) packs)
            .supervisor()
            .supervise(Configurations.name(properties), RuntimeLog::log);
  }

  /** A bad configuration is logged and not thrown, so that the pack goes on as it was. */
  @Activate
  @Modified
  void configure(Map<String, Object> properties) {
    try {
      pack.want(PackConfiguration.of(properties));
    } catch (InputException e) {
      pack.refuse(e);
    }
  }

  @Deactivate
  void deactivate() {
    pack.close();
  }
}
