package io.gaugeway.transport.serialdq;

import io.gaugeway.api.Source;
import io.gaugeway.api.dq.DqLine;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Settings;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;

/** Each UART frame is one bit: its start bit and its first zeros make the low pulse. */
final class SerialDq implements DqLine {
  /** A zero byte at this rate is low for 3.75 ms. */
  private static final int BREAK_BAUD = 2400;

  private static final long PAUSE_NANOS = 1_500_000;
  private static final int WRITE = 0x80;

  /**
   * The frames for a rate.
   *
   * @param telling the bit of a received frame that is set in a 1 and clear in a 0
   * @param paced whether a frame is shorter than the 3 ms that a bit needs
   */
  private record Framing(int baud, int stopBits, int one, int zero, int telling, boolean paced) {}

  private final Uart uart;
  private final Settings settings;
  private final PartContext context;
  private final Framing framing;
  private boolean opened;

  SerialDq(Uart uart, Settings settings, PartContext context) {
    this.uart = uart;
    this.settings = settings;
    this.context = context;
    framing =
        settings.text("baud").equals("3300")
            ? new Framing(3300, 2, 0xff, 0xe0, 0x04, false)
            : new Framing(4800, 1, 0xfe, 0x00, 0x10, true);
  }

  @Override
  public Source source() {
    return Source.HARDWARE;
  }

  @Override
  public void open() {
    try {
      uart.take(context.packId());
      opened = true;
    } catch (IOException e) {
      throw settings.problem("device", e.getMessage() + ".");
    }
  }

  @Override
  public int read(int register) throws IOException {
    command(register);
    byte[] frames = uart.receive(8);
    if (frames.length < 8) {
      throw new IOException(
          "no gauge answers on "
              + settings.text("device")
              + ". Check DQ, the ground and the pull-up");
    }
    int value = 0;
    for (int bit = 0; bit < 8; bit++) {
      value |= ((frames[bit] & framing.telling()) == 0 ? 0 : 1) << bit;
    }
    return value;
  }

  @Override
  public void write(int register, int value) throws IOException {
    command(WRITE | register);
    send(value);
  }

  private void command(int command) throws IOException {
    pause();
    uart.begin(BREAK_BAUD, 1);
    uart.send((byte) 0);
    pause();
    uart.begin(framing.baud(), framing.stopBits());
    send(command);
  }

  private void send(int value) throws IOException {
    byte[] frames = new byte[8];
    for (int bit = 0; bit < frames.length; bit++) {
      frames[bit] = (byte) (((value >> bit) & 1) == 1 ? framing.one() : framing.zero());
      if (framing.paced()) {
        pause();
        uart.send(frames[bit]);
      }
    }
    if (!framing.paced()) {
      uart.send(frames);
    }
  }

  private static void pause() {
    for (long end = System.nanoTime() + PAUSE_NANOS; System.nanoTime() - end < 0; ) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }

  @Override
  public void close() {
    if (opened) {
      opened = false;
      uart.release();
    }
  }
}
