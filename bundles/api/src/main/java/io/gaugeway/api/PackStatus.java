package io.gaugeway.api;

import java.util.List;

/**
 * What a pack is made of, and why it stands still if it does.
 *
 * @param state what the pack is doing
 * @param parts the parts that are in place
 * @param reason what a waiting pack waits for, or why a failed one failed; else the empty string
 */
public record PackStatus(State state, List<PartInfo> parts, String reason) {
  /** What a pack is doing. */
  public enum State {
    READY,
    RUNNING,
    WAITING,
    FAILED,
    CLOSED
  }

  public PackStatus {
    parts = List.copyOf(parts);
  }
}
