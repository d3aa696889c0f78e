package io.gaugeway.runtime.log;

/** For what has no caller to be thrown to. It goes to the container's log, or standard error. */
public final class RuntimeLog {
  private static final String LOGGER = "io.gaugeway";

  private RuntimeLog() {}

  public static void log(System.Logger.Level level, String message) {
    System.getLogger(LOGGER).log(level, message);
  }

  public static void info(String message) {
    System.getLogger(LOGGER).log(System.Logger.Level.INFO, message);
  }

  public static void warn(String message) {
    System.getLogger(LOGGER).log(System.Logger.Level.WARNING, message);
  }

  /** Logs a warning with its stack trace. */
  public static void warn(String message, Throwable cause) {
    System.getLogger(LOGGER).log(System.Logger.Level.WARNING, message, cause);
  }
}
