package io.gaugeway.api.i2c;

import io.gaugeway.api.part.Transport;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/** The controller's end of an I2C bus. */
@ConsumerType
public interface I2cBus extends Transport {
  /** Makes one transfer: a START, the messages with a repeated START between them, and a STOP. */
  void transfer(I2cMessage... messages) throws I2cException;

  /** Carries a write that a simulated gauge makes as bus master. It is lost if no one listens. */
  default void broadcast(I2cMessage message) {}

  /** Reads the notation of Linux's {@code i2ctransfer}, such as {@code w1@0x0b 0x09 r2}. */
  @Override
  default Optional<Supplier<String>> parseTransfer(String text) {
    return TransferNotation.parse(text)
        .map(messages -> () -> TransferNotation.answer(this, messages));
  }
}
