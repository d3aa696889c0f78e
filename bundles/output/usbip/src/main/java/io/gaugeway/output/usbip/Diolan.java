package io.gaugeway.output.usbip;

import static java.util.Objects.requireNonNullElse;

import io.gaugeway.api.i2c.I2cTarget;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The Diolan U2C-12. An OUT holds commands for single bytes, and each has an IN for its answer.
 * Linux waits 100 ms.
 */
final class Diolan implements UsbAdapter {
  // spotless:off
  private static final int START = 0x0c, STOP = 0x0d, REPEATED_START = 0x0e, SEND = 0x13, RECEIVE = 0x14, SET_SPEED = 0x1b,
      SET_CLOCK_SYNC = 0x24, SET_CLOCK_TIMEOUT = 0x26;
  // spotless:on

  private static final byte FINE = 0;
  private static final byte NACK = 7;

  private final Queue<byte[]> answers = new ArrayDeque<>();
  private boolean inTransfer;
  private boolean wantsAddress;

  /** Commands behind a NACK still arrive, and are kept from the chip until the STOP. */
  private boolean refused = true;

  @Override
  public int id() {
    return 0x0abf_3370;
  }

  @Override
  public List<Integer> endpoints() {
    return List.of(0x02, 0x84);
  }

  @Override
  public byte @Nullable [] answer(Urb urb, I2cTarget wires) {
    if (urb.endpoint() == 0) {
      return null;
    }
    if (urb.in()) {
      return requireNonNullElse(answers.poll(), new byte[0]);
    }
    // Answers that were not collected would put the two sides out of step.
    answers.clear();
    byte[] data = urb.data();
    for (int at = 0; at < data.length; at++) {
      int command = data[at] & 0xff;
      answers.add(obey(command, at + 1 < data.length ? data[at + 1] & 0xff : 0, wires));
      at +=
          command == SET_CLOCK_TIMEOUT
              ? 2
              : command == SEND
                      || command == RECEIVE
                      || command == SET_SPEED
                      || command == SET_CLOCK_SYNC
                  ? 1
                  : 0;
    }
    return new byte[0];
  }

  private byte[] obey(int command, int argument, I2cTarget wires) {
    switch (command) {
      case START, REPEATED_START -> {
        refused &= command == REPEATED_START;
        inTransfer = true;
        wantsAddress = true;
      }
      case STOP -> abort(wires);
      case SEND -> {
        refused =
            refused
                || !(wantsAddress
                    ? wires.start(argument >> 1, (argument & 1) == 1)
                    : wires.write(argument));
        wantsAddress = false;
        return new byte[] {refused ? NACK : FINE};
      }
      case RECEIVE -> {
        return refused ? new byte[] {NACK} : new byte[] {(byte) wires.read(), FINE};
      }
      default -> {}
    }
    return new byte[] {FINE};
  }

  @Override
  public boolean isInTransfer() {
    return inTransfer;
  }

  @Override
  public void abort(I2cTarget wires) {
    inTransfer = false;
    refused = true;
    wires.stop();
  }
}
