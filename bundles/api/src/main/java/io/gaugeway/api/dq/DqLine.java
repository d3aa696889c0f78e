package io.gaugeway.api.dq;

import io.gaugeway.api.part.Transport;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/** The host's end of a DQ line. Each transfer starts with a break. */
@ConsumerType
public interface DqLine extends Transport {
  /**
   * Returns the byte of a register from 0 to 0x7f.
   *
   * @throws IOException if no chip answers
   */
  int read(int register) throws IOException;

  /** Writes a byte. Nothing on the line tells whether a chip took it. */
  void write(int register, int value) throws IOException;

  /** Reads {@code dq-read 0x05} and {@code dq-write 0x04 0x2a}. */
  @Override
  default Optional<Supplier<String>> parseTransfer(String text) {
    return DqNotation.parse(this, text);
  }
}
