package io.gaugeway.api.serial;

import io.gaugeway.api.part.Transport;
import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** The host's end of a serial line. It knows nothing of frames. */
@ConsumerType
public interface SerialLine extends Transport {
  /** Throws away whatever has come in so far, and sends a request. */
  void send(byte[] request) throws IOException;

  /**
   * Waits a fraction of a second for bytes.
   *
   * @return those that have come, which may be any piece of an answer; none if the line is silent
   */
  byte[] receive() throws IOException;
}
