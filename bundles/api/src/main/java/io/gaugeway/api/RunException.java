package io.gaugeway.api;

/** A run failed: a step could not end, an expectation did not hold, or a part failed. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunException(String message) {
    super(message);
  }

  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
