package io.gaugeway.api.part;

import io.gaugeway.api.InputException;
import io.gaugeway.api.Output;
import io.gaugeway.api.Packs;
import io.gaugeway.api.Setting;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Starts outputs of one type. Register it as a service with the property {@link PartFactory#TYPE},
 * which {@link OutputType} sets. Must be thread-safe.
 */
@ConsumerType
public interface OutputFactory {
  /** Returns the keys that the output takes. */
  List<Setting> settings();

  /**
   * Starts an output for all packs, now and later.
   *
   * @param messages receives messages for the user, on any thread
   * @throws InputException if it cannot be started, as when its port is in use
   */
  Output open(Settings settings, Packs packs, Consumer<String> messages);
}
