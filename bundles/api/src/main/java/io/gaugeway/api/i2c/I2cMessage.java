package io.gaugeway.api.i2c;

/**
 * One direction of a transfer, with its buffer. It can be sent again and again. Not thread-safe.
 */
public final class I2cMessage {
  private final int address;
  private final boolean read;
  private final byte[] data;

  private I2cMessage(int address, boolean read, byte[] data) {
    if (address < 0 || address > 0x7f) {
      throw new IllegalArgumentException("An I2C address has 7 bits, unlike " + address);
    }
    this.address = address;
    this.read = read;
    this.data = data;
  }

  /** Returns a message that writes these bytes. */
  public static I2cMessage write(int address, byte... data) {
    return new I2cMessage(address, false, data);
  }

  /** Returns a message that reads so many bytes. */
  public static I2cMessage read(int address, int length) {
    return new I2cMessage(address, true, new byte[length]);
  }

  public int address() {
    return address;
  }

  public boolean isRead() {
    return read;
  }

  /** Returns the buffer itself, not a copy. */
  public byte[] data() {
    return data;
  }
}
