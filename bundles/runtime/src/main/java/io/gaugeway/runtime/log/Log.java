package io.gaugeway.runtime.log;

import java.lang.System.Logger.Level;

/** Where a pack or an output that no caller waits for says how it fares. Thread-safe. */
@FunctionalInterface
public interface Log {
  void log(Level level, String message);

  default void info(String message) {
    log(Level.INFO, message);
  }

  default void warn(String message) {
    log(Level.WARNING, message);
  }
}
