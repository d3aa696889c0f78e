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
        .map(
            messages ->
                () -> TransferNotation.answer(this, messages, TransferNotation.asksWhy(text)));
  }

  /** Returns the chips of a simulated bus as one, for a host that works byte by byte. */
  default Optional<I2cTarget> wires() {
    return Optional.empty();
  }

  /** Plays a transfer to a simulated chip, and gives up at the first NACK. */
  static void play(I2cTarget target, I2cMessage... messages) throws I2cException {
    try {
      for (I2cMessage message : messages) {
        if (!target.start(message.address(), message.isRead())) {
          throw new I2cException(
              I2cException.Reason.ADDRESS_NACK,
              String.format("nothing answers at address 0x%02x", message.address()));
        }
        byte[] data = message.data();
        for (int i = 0; i < message.length(); i++) {
          if (message.isRead()) {
            data[i] = (byte) target.read();
          } else if (!target.write(data[i] & 0xff)) {
            throw new I2cException(
                I2cException.Reason.DATA_NACK, "the chip refused byte " + (i + 1));
          }
        }
      }
    } finally {
      target.stop();
    }
  }
}
