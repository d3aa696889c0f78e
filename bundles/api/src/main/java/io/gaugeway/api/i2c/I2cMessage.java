package io.gaugeway.api.i2c;

/**
 * One direction of a transfer, with its buffer. It can be sent again and again. Not thread-safe.
 */
public final class I2cMessage {
  /** The most bytes that an SMBus block holds. */
  private static final int BLOCK_BYTES = 32;

  private static final int NO_BLOCK = -1;

  private final int address;
  private final boolean read;
  private final byte[] data;

  /** How many bytes are read after a block's last. */
  private final int afterBlock;

  private I2cMessage(int address, boolean read, byte[] data, int afterBlock) {
    if (address < 0 || address > 0x7f) {
      throw new IllegalArgumentException("An I2C address has 7 bits, unlike " + address);
    }
    this.address = address;
    this.read = read;
    this.data = data;
    this.afterBlock = afterBlock;
  }

  /** Returns a message that writes these bytes. */
  public static I2cMessage write(int address, byte... data) {
    return new I2cMessage(address, false, data, NO_BLOCK);
  }

  /** Returns a message that reads so many bytes. */
  public static I2cMessage read(int address, int length) {
    return new I2cMessage(address, true, new byte[length], NO_BLOCK);
  }

  /**
   * Returns a message that reads an SMBus block: a count, and then so many bytes, but at most 32. A
   * transport that cannot stop after them fills the whole buffer.
   *
   * @param extraBytes how many to read after the block: 1 for its PEC, else 0
   * @since 1.1
   */
  public static I2cMessage readBlock(int address, int extraBytes) {
    if (extraBytes < 0 || extraBytes > 1) {
      throw new IllegalArgumentException("0 or 1 bytes can follow a block, not " + extraBytes);
    }
    return new I2cMessage(address, true, new byte[1 + BLOCK_BYTES + extraBytes], extraBytes);
  }

  /**
   * Returns whether its first byte says how many follow.
   *
   * @since 1.1
   */
  public boolean isBlock() {
    return afterBlock != NO_BLOCK;
  }

  /**
   * Returns how many bytes of the buffer count. For a block that is known once its first is read.
   *
   * @since 1.1
   */
  public int length() {
    return isBlock() ? 1 + Math.min(BLOCK_BYTES, data[0] & 0xff) + afterBlock : data.length;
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
