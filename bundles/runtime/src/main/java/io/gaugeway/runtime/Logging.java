package io.gaugeway.runtime;

/** For what has no caller to be thrown to. It goes to the container's log, or standard error. */
final class Logging {
  private static final String LOGGER = "io.gaugeway";

  private Logging() {}

  static void info(String message) {
    System.getLogger(LOGGER).log(System.Logger.Level.INFO, message);
  }

  static void warn(String message) {
    System.getLogger(LOGGER).log(System.Logger.Level.WARNING, message);
  }
}
