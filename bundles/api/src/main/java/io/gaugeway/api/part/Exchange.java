package io.gaugeway.api.part;

import java.util.List;

/**
 * A write, a read, or a write and the read that follows it, as seen on a bus. On a DQ line the
 * first byte written is the register.
 *
 * @param address the I2C address, or 0 on a bus that has none
 * @param written the bytes that were offered, each from 0 to 255
 * @param read the bytes that came back
 * @param succeeded false if a byte was refused or nothing answered
 * @param byHost whether an outside host made it, and none of the pack's own parts
 * @since 1.1
 */
public record Exchange(
    int address, List<Integer> written, List<Integer> read, boolean succeeded, boolean byHost) {
  public Exchange {
    written = List.copyOf(written);
    read = List.copyOf(read);
  }
}
