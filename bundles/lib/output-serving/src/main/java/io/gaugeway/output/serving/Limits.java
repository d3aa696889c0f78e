package io.gaugeway.output.serving;

import java.time.Duration;

/**
 * What a {@link TcpServer} allows its clients.
 *
 * @param connections how many at once. One that has yet to send a request gives way to a new one.
 * @param requestBytes the longest request
 * @param firstRequest how long a new connection may stay silent
 * @param nextRequest how long it may stay silent after that
 * @param transfer how long it may take to finish a request that it has begun, or to take an answer
 */
public record Limits(
    int connections,
    int requestBytes,
    Duration firstRequest,
    Duration nextRequest,
    Duration transfer) {
  /** Makes limits with the usual 10 seconds for a transfer. */
  public Limits(int connections, int requestBytes, Duration firstRequest, Duration nextRequest) {
    this(connections, requestBytes, firstRequest, nextRequest, Duration.ofSeconds(10));
  }
}
