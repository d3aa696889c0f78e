package io.gaugeway.api.part;

import io.gaugeway.api.Fault;
import io.gaugeway.api.InputException;
import io.gaugeway.api.Kind;
import io.gaugeway.api.PackFlash;
import io.gaugeway.api.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Makes parts of one type. Register it as a service with the properties {@link #KIND} and {@link
 * #TYPE}; {@link PartType} sets both. Of several factories for one type, the highest service
 * ranking wins, and then the newest. Must be thread-safe.
 */
@ConsumerType
public interface PartFactory {
  /** The service property that holds the name of a {@link Kind}, in any letter case. */
  String KIND = "gaugeway.kind";

  /** The service property that holds the part's name in a pack file. */
  String TYPE = "gaugeway.type";

  /** Returns what the part is, in a line. */
  String description();

  /** Returns the keys that the part takes. The runtime checks a pack file against them. */
  default List<Setting> settings() {
    return List.of();
  }

  /** Returns the faults that {@link Part#setFault} takes. */
  default List<Fault> faults() {
    return List.of();
  }

  /** Returns the types that later places in the chain take if the pack file leaves them out. */
  default Map<Kind, String> defaultParts() {
    return Map.of();
  }

  /**
   * Makes a part that implements its kind's interface. This is also called to check a pack file,
   * and before the part that is being replaced has closed, so it must change nothing outside.
   *
   * @throws InputException if the settings contradict each other or the other parts
   */
  Part create(Settings settings, PartContext context);

  /**
   * Returns access to the flash of a gauge of this type, real or simulated, if one answers on the
   * pack's transport.
   *
   * @param key the words of its unseal key and then of any further key; none for the defaults
   */
  default Optional<PackFlash> flash(PartContext context, List<Integer> key) {
    return Optional.empty();
  }

  /**
   * For a driver: returns the chip that it knows, if one answers on the pack's transport. It tries
   * only its own addresses, writes nothing that could change any chip, and believes only a known
   * answer. A transport of another kind has none.
   *
   * @since 1.1
   */
  default Optional<Detection> detect(PartContext context) {
    return Optional.empty();
  }
}
