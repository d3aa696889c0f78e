package io.gaugeway.api.dq;

import io.gaugeway.api.part.Port;
import org.osgi.annotation.versioning.ConsumerType;

/** A chip's end of a DQ line. All that crosses it is pulses: the line is pulled low, and let go. */
@ConsumerType
public interface DqTarget extends Port {
  /** Takes a pulse from the host, and the time for which the line is then left high. */
  void pulse(int lowMicros, int highMicros);

  /** Returns how long the chip's next pulse is low, or 0 if it has none to send. */
  int nextPulseMicros();
}
