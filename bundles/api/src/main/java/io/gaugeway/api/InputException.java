package io.gaugeway.api;

/**
 * A pack file, a step, a log or saved state is wrong. The message says where, why, and how to fix
 * it.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
