package io.gaugeway.runtime.log;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import java.io.IOException;

/** For what has no caller to be thrown to. It goes to the container's log, or standard error. */
public final class RuntimeLog {
  private static final String LOGGER = "io.gaugeway";
  private static final int DEEPEST_CAUSE = 20;

  private RuntimeLog() {}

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

  /**
   * Keeps the stack trace of a problem that users hear of as an event, which has only a message. A
   * mistake in their input needs no trace, and is not logged a second time.
   */
  public static void keepTrace(String message, Throwable problem) {
    Throwable cause = problem;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
      if (cause instanceof IOException) {
        return;
      }
      if (!(cause instanceof InputException || cause instanceof RunException)) {
        warn(message, problem);
        return;
      }
      cause = cause.getCause();
    }
  }
}
