package io.gaugeway.api;

import org.osgi.annotation.versioning.ConsumerType;

/** A server or a publisher that is running. Thread-safe. */
@ConsumerType
public interface Output extends AutoCloseable {
  /**
   * Returns where it can be reached, or where it sends to, such as {@code http://127.0.0.1:8080/}.
   */
  String address();

  /** Stops it, and frees its port and its threads. */
  @Override
  void close();
}
