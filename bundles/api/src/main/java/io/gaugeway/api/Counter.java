package io.gaugeway.api;

/** What a pack counts, from when it was added. Later releases may add some. */
public enum Counter {
  /** Parts that were replaced. */
  SWAPS,
  /** Transfers in which an address or a byte was not acknowledged. */
  BUS_NACKS,
  /** Transfers that timed out. */
  BUS_TIMEOUTS,
  /** Answers with a wrong PEC or CRC, or that changed with each try. */
  BUS_CORRUPTIONS,
  /** Transfers that failed in any other way, as when an adapter is unplugged. */
  BUS_FAILURES
}
