package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.RunException;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.Programmer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** The host's side of an SBS gauge's flash commands, always with PEC. */
public final class SbsProgrammer extends Programmer<Parameter> {
  private static final int ADDRESS = 0x0b;
  private static final int DEVICE_TYPE = 0x0001;
  private static final int SEAL = 0x062b;
  private static final int SEALED = 0x20;
  private static final int FIRST_PAGE = 0x60;
  private static final int PAGE_BYTES = 16;
  private static final int WRITE_MILLIS = 50;

  private final Chip chip;
  private final Flash<Parameter> defaults;

  public SbsProgrammer(Chip chip, PartContext context, List<Integer> key) {
    super(chip.figures().name(), chip.flashMap(), context, key);
    this.chip = chip;
    defaults = new Flash<>(chip.flashMap());
  }

  private byte[] read(int command, int length) throws IOException {
    return patiently(
        () -> {
          I2cMessage answer = I2cMessage.read(ADDRESS, length + 1);
          transfer(I2cMessage.write(ADDRESS, (byte) command), answer);
          if (pec(
                  Pec.next(Pec.next(Pec.next(0, ADDRESS << 1), command), (ADDRESS << 1) | 1),
                  answer.data(),
                  length)
              != answer.data()[length]) {
            throw new I2cException(
                I2cException.Reason.CORRUPT,
                String.format("command 0x%02x came with a wrong PEC", command));
          }
          return answer.data();
        });
  }

  private int readWord(int command) throws IOException {
    return ByteBuffer.wrap(read(command, 2)).order(ByteOrder.LITTLE_ENDIAN).getChar();
  }

  private void write(int command, byte... data) throws IOException {
    byte[] bytes = ByteBuffer.allocate(data.length + 2).put((byte) command).put(data).array();
    bytes[data.length + 1] = pec(Pec.next(0, ADDRESS << 1), bytes, data.length + 1);
    transfer(I2cMessage.write(ADDRESS, bytes));
  }

  private void command(int word) throws IOException {
    write(Command.MANUFACTURER_ACCESS.code, (byte) word, (byte) (word >> 8));
    pause(5);
  }

  private static byte pec(int start, byte[] bytes, int length) {
    int pec = start;
    for (int i = 0; i < length; i++) {
      pec = Pec.next(pec, bytes[i]);
    }
    return (byte) pec;
  }

  /** Another firmware has another map. */
  @Override
  protected boolean isOurs() throws IOException {
    command(DEVICE_TYPE);
    if (readWord(Command.MANUFACTURER_ACCESS.code) != chip.figures().deviceType()) {
      return false;
    }
    command(DEVICE_TYPE + 1);
    int firmware = readWord(Command.MANUFACTURER_ACCESS.code);
    if (firmware != chip.figures().firmware()) {
      throw new RunException(
          String.format(
              "This %s has firmware 0x%04x. Only the flash map of 0x%04x is known, so it is left alone.",
              chip.figures().name(), firmware, chip.figures().firmware()));
    }
    return true;
  }

  @Override
  protected boolean isSealed() throws IOException {
    return (readWord(Command.PACK_STATUS.code) & SEALED) != 0;
  }

  /**
   * The datasheet's key lies in flash with its first word last. A real bq2084 took one that was
   * higher by one.
   */
  @Override
  protected void unseal() throws IOException {
    ByteBuffer usual = ByteBuffer.wrap(defaults.range(chip.flashMap().unsealKeyAddress, 4));
    for (int first :
        key.isEmpty()
            ? List.of((int) usual.getChar(2), usual.getChar(2) + 1)
            : List.of(key.get(0))) {
      if (isSealed()) {
        command(first);
        command(key.isEmpty() ? usual.getChar(0) : key.get(1));
      }
    }
  }

  @Override
  protected void seal() throws IOException {
    command(SEAL);
  }

  @Override
  protected byte[] readBytes() throws IOException {
    byte[] bytes = new byte[defaults.size()];
    for (int address = 0; address < bytes.length; address += PAGE_BYTES) {
      int length = Math.min(PAGE_BYTES, bytes.length - address);
      byte[] page = read(FIRST_PAGE + address / PAGE_BYTES, 1 + length);
      if (page[0] != length) {
        throw new IOException(
            "its page "
                + address / PAGE_BYTES
                + " has "
                + page[0]
                + " bytes, and not the "
                + length
                + " of the datasheet's map");
      }
      System.arraycopy(page, 1, bytes, address, length);
    }
    return bytes;
  }

  /**
   * Single bytes are known to work on a real chip, and reach the first 256. The rest goes by pages.
   */
  @Override
  protected void writeBytes(byte[] before, byte[] after) throws IOException {
    for (int address = 0; address < after.length; address += address < 0x100 ? 1 : PAGE_BYTES) {
      int end = Math.min(after.length, address + (address < 0x100 ? 1 : PAGE_BYTES));
      if (Arrays.equals(before, address, end, after, address, end)) {
        continue;
      }
      if (address < 0x100) {
        write(Command.FLASH_WRITE.code, (byte) address, after[address]);
      } else {
        write(
            FIRST_PAGE + address / PAGE_BYTES,
            ByteBuffer.allocate(1 + end - address)
                .put((byte) (end - address))
                .put(after, address, end - address)
                .array());
      }
      pause(WRITE_MILLIS);
    }
  }
}
