package io.gaugeway.gauge.sbscore;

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
import java.util.Optional;

/** The host's side of an SBS gauge's flash commands. Flash is written only with PEC. */
public final class SbsProgrammer extends Programmer<Parameter> {
  private static final int ADDRESS = 0x0b;
  private static final int DEVICE_TYPE = 0x0001;
  private static final int SEAL = 0x062b;
  private static final int SEALED = 0x20;
  private static final int FIRST_PAGE = 0x60;
  private static final int PAGE_BYTES = 16;
  private static final int WRITE_MILLIS = 50;
  private static final int VERSION_WITH_PEC = 3;
  private static final int LONGEST_BLOCK = 32;

  private final Chip chip;
  private final Flash<Parameter> defaults;
  private boolean withPec = true;
  private int firmware;

  public SbsProgrammer(Chip chip, PartContext context, List<Integer> key) {
    super(chip.figures().id(), chip.flashMap(), context, key);
    this.chip = chip;
    defaults = new Flash<>(chip.flashMap());
  }

  private byte[] read(int command, int length) throws IOException {
    return patiently(
        () -> {
          I2cMessage answer = I2cMessage.read(ADDRESS, withPec ? length + 1 : length);
          transfer(I2cMessage.write(ADDRESS, (byte) command), answer);
          if (withPec
              && pec(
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
    transfer(I2cMessage.write(ADDRESS, withPec ? bytes : Arrays.copyOf(bytes, data.length + 1)));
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

  private int ask(int subcommand) throws IOException {
    command(subcommand);
    return readWord(Command.MANUFACTURER_ACCESS.code);
  }

  @Override
  protected boolean isOurs() throws IOException {
    if (deviceType() != chip.figures().deviceType()) {
      return false;
    }
    firmware = ask(DEVICE_TYPE + 1);
    return true;
  }

  /** Goes on without PEC only if that fails and the pack does not announce it. */
  private int deviceType() throws IOException {
    try {
      return ask(DEVICE_TYPE);
    } catch (I2cException e) {
      if (e.reason() != I2cException.Reason.CORRUPT
          && e.reason() != I2cException.Reason.DATA_NACK) {
        throw e;
      }
      withPec = false;
      if (((readWord(Command.SPECIFICATION_INFO.code) >> 4) & 0xf) == VERSION_WITH_PEC) {
        throw e;
      }
      return ask(DEVICE_TYPE);
    }
  }

  @Override
  protected Optional<String> doubt() {
    if (firmware != chip.figures().firmware()) {
      return Optional.of(
          String.format(
              "This %s has firmware 0x%04x. The flash map is that of 0x%04x and is not known to fit, so a value may have the wrong name.",
              chip.figures().name(), firmware, chip.figures().firmware()));
    }
    return withPec
        ? Optional.empty()
        : Optional.of("This pack sends no PEC, so an error on the bus would go unnoticed.");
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
      byte[] page = readPage(FIRST_PAGE + address / PAGE_BYTES, length);
      if (doubt().isEmpty() ? page[0] != length : page[0] < length) {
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

  /** Another firmware's last page may be longer, and the PEC comes only after all of it. */
  private byte[] readPage(int command, int length) throws IOException {
    if (doubt().isEmpty() || length == PAGE_BYTES) {
      return read(command, 1 + length);
    }
    I2cMessage count = I2cMessage.read(ADDRESS, 1);
    transfer(I2cMessage.write(ADDRESS, (byte) command), count);
    return read(command, 1 + Math.min(LONGEST_BLOCK, count.data()[0] & 0xff));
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
