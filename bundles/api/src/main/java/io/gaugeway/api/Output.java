package io.gaugeway.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A server or a publisher that is running. Thread-safe. */
@ConsumerType
public interface Output extends AutoCloseable {
  /**
   * Returns where it can be reached, or where it sends to, such as {@code http://127.0.0.1:8080/}.
   */
  String address();

  /**
   * Returns why it is not up now, such as a broker that is away, or nothing if it is. Never blocks.
   *
   * @since 1.1
   */
  default Optional<String> problem() {
    return Optional.empty();
  }

  /** Stops it, and frees its port and its threads. */
  @Override
  void close();
}
