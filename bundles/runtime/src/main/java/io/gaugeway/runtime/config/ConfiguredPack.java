package io.gaugeway.runtime.config;

import io.gaugeway.api.BatteryListener;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Pack;
import io.gaugeway.api.PackEvent;
import io.gaugeway.api.PackStatus;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Reading;
import io.gaugeway.api.RunException;
import io.gaugeway.api.RunOptions;
import io.gaugeway.runtime.log.RuntimeLog;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;

/**
 * Runs one pack for each factory configuration {@code io.gaugeway.pack}, and follows its changes.
 */
@Component(
    service = {},
    configurationPid = "io.gaugeway.pack",
    configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class ConfiguredPack implements BatteryListener {
  private final Packs packs;
  private volatile @Nullable Pack pack;
  private volatile @Nullable PackConfiguration configuration;
  private volatile CompletableFuture<?> run = CompletableFuture.completedFuture(null);

  @Activate
  public ConfiguredPack(@Reference Packs packs) {
    this.packs = packs;
  }

  /** A bad configuration is logged and not thrown, so that the pack goes on as it was. */
  @Activate
  @Modified
  void configure(Map<String, Object> properties) {
    try {
      apply(PackConfiguration.of(properties));
    } catch (InputException | RunException e) {
      RuntimeLog.warn(
          "The configuration "
              + properties.get("service.pid")
              + " is not applied: "
              + e.getMessage(),
          e);
    }
  }

  private void apply(PackConfiguration next) {
    Pack present = pack;
    PackConfiguration before = configuration;
    if (present == null || before == null) {
      present = packs.addOrWait(next.definition());
      pack = present;
      present.listen(this);
    } else {
      if (!next.definition().stateFolder().equals(before.definition().stateFolder())) {
        throw new InputException(
            "the state folder cannot change while the pack runs. Delete the configuration first.");
      }
      present.update(next.definition());
      if (next.speed() == before.speed() && next.loop() == before.loop()) {
        configuration = next;
        return;
      }
      present.stop();
      run.join();
    }
    configuration = next;
    start(present, next);
  }

  private void start(Pack pack, PackConfiguration configuration) {
    RunOptions options =
        RunOptions.atSpeed(configuration.speed())
            .withAtEnd(configuration.loop() ? RunOptions.AtEnd.LOOP : RunOptions.AtEnd.REST);
    run =
        pack.start(options)
            .thenAccept(
                result ->
                    result
                        .failure()
                        .ifPresent(
                            failure ->
                                RuntimeLog.warn(pack.id() + ": " + failure.getMessage(), failure)));
  }

  @Override
  public void onReading(Reading reading) {}

  @Override
  public Duration interval() {
    return Duration.ZERO;
  }

  /** Logs each event, and starts a pack that had failed again once a part of it is replaced. */
  @Override
  public void onEvent(PackEvent event) {
    if (event.type() == PackEvent.Type.PROBLEM) {
      RuntimeLog.warn(event.pack() + ": " + event.message());
    } else {
      RuntimeLog.info(event.pack() + ": " + event.message());
    }
    Pack present = pack;
    PackConfiguration current = configuration;
    if (event.type() == PackEvent.Type.SWAP
        && present != null
        && current != null
        && present.status().state() == PackStatus.State.READY) {
      start(present, current);
    }
  }

  @Deactivate
  void deactivate() {
    Pack present = pack;
    if (present != null) {
      present.close();
    }
  }
}
