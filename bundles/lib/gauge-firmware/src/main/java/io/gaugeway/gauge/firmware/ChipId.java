package io.gaugeway.gauge.firmware;

/**
 * The chip and the firmware that a flash map is for.
 *
 * @param name its type in a pack file
 * @param deviceType what it answers when asked for its type
 * @param firmware what it answers when asked for its version, such as 0x0123
 */
public record ChipId(String name, int deviceType, int firmware) {
  /** Returns the firmware as TI writes it, such as 1.23. */
  public String version() {
    return String.format("%x.%02x", firmware >> 8, firmware & 0xff);
  }
}
