package io.gaugeway.output.usbip;

import io.gaugeway.api.i2c.I2cTarget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The i2c-tiny-usb. Each message is one control request, and Linux waits two seconds for it. */
final class TinyUsb implements UsbAdapter {
  /**
   * Plain I2C and emulated SMBus. Block reads are left out, since the driver would not make them.
   */
  private static final byte[] FUNCTIONALITY = {0x09, 0x00, (byte) 0xff, 0x0e};

  private static final int RECEIVE_LENGTH = 0x0400;
  private static final int LAST = 2;

  private boolean inTransfer;
  private boolean accepted;

  @Override
  public int id() {
    return 0x0403_c631;
  }

  @Override
  public List<Integer> endpoints() {
    return List.of();
  }

  @Override
  public byte @Nullable [] answer(Urb urb, I2cTarget wires) {
    return switch (urb.request() & 0xff) {
      case 1 -> FUNCTIONALITY.clone();
      case 2 -> new byte[0];
      case 3 -> new byte[] {(byte) (accepted ? 1 : 2)};
      case 4, 5, 6, 7 -> message(urb, wires);
      default -> null;
    };
  }

  /**
   * A refused address still completes, and shows in the status. After any failure the driver sends
   * no last message.
   */
  private byte @Nullable [] message(Urb urb, I2cTarget wires) {
    boolean sound = (urb.value() & RECEIVE_LENGTH) == 0;
    inTransfer = true;
    accepted = sound && wires.start(urb.index() & 0x7f, urb.in());
    byte[] read = new byte[urb.in() ? urb.length() : 0];
    for (int i = 0; accepted && i < read.length; i++) {
      read[i] = (byte) wires.read();
    }
    for (int i = 0; accepted && sound && i < urb.data().length; i++) {
      sound = wires.write(urb.data()[i] & 0xff);
    }
    if (!accepted || !sound || (urb.request() & LAST) != 0) {
      abort(wires);
    }
    return sound ? read : null;
  }

  @Override
  public boolean isInTransfer() {
    return inTransfer;
  }

  @Override
  public void abort(I2cTarget wires) {
    inTransfer = false;
    wires.stop();
  }
}
