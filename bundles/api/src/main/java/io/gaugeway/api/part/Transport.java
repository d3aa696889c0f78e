package io.gaugeway.api.part;

import io.gaugeway.api.InputException;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/** A bus between a gauge and its driver. Each kind of bus has its own sub-interface. */
@ConsumerType
public interface Transport extends Part {
  /**
   * Reads a raw transfer in this bus's notation, without making it.
   *
   * @return what makes the transfer and gives its answer; empty if the text is no transfer at all
   * @throws InputException if the text is a transfer, but a wrong one
   */
  Optional<Supplier<String>> parseTransfer(String text);
}
