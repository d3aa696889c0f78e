package io.gaugeway.output.http;

/** A request that gets an error for its answer. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }
}
