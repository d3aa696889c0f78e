package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.RunException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.Programmer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The host's side of the chip's Data Flash Interface. */
final class Bq27510Programmer extends Programmer<Parameter> {
  private static final int FAS = 0x4000;
  private static final int SS = 0x2000;
  private static final int SELECT_MILLIS = 5;
  private static final int WRITE_MILLIS = 200;
  private static final int FIRST_EXTENDED_COMMAND = 0x3c;

  /** At least the 66 µs that the bus must be free between two transfers. */
  private static final int BUS_FREE_MILLIS = 1;

  /** A standard command may be read twice a second. */
  private static final int STANDARD_READ_MILLIS = 500;

  private final Flash<Parameter> defaults = new Flash<>(MemoryMap.MAP);

  Bq27510Programmer(PartContext context, List<Integer> key) {
    super(MemoryMap.CHIP, MemoryMap.MAP, context, key);
  }

  /** Writes a byte at a time, as the chip needs above 100 kHz. The bus does not tell its speed. */
  private void write(int register, byte... data) throws IOException {
    for (int i = 0; i < data.length; i++) {
      pause(BUS_FREE_MILLIS);
      transfer(I2cMessage.write(I2cPort.ADDRESS, (byte) (register + i), data[i]));
    }
  }

  private byte[] read(int register, int length) throws IOException {
    pause(register < FIRST_EXTENDED_COMMAND ? STANDARD_READ_MILLIS : BUS_FREE_MILLIS);
    I2cMessage answer = I2cMessage.read(I2cPort.ADDRESS, length);
    transfer(I2cMessage.write(I2cPort.ADDRESS, (byte) register), answer);
    return answer.data();
  }

  private void command(int word) throws IOException {
    write(0, (byte) word, (byte) (word >> 8));
    pause(SELECT_MILLIS);
  }

  private int ask(int subcommand) throws IOException {
    return patiently(
        () -> {
          command(subcommand);
          return (int) ByteBuffer.wrap(read(0, 2)).order(ByteOrder.LITTLE_ENDIAN).getChar();
        });
  }

  @Override
  protected boolean isOurs() throws IOException {
    if (ask(Control.DEVICE_TYPE) != Control.BQ27510) {
      return false;
    }
    int firmware = ask(Control.FW_VERSION);
    if (firmware != Control.G2_FIRMWARE) {
      throw new RunException(
          String.format(
              "This bq27510 has firmware 0x%04x. Only the flash map of the G2's 0x0123 is known, so it is left alone.",
              firmware));
    }
    return true;
  }

  @Override
  protected boolean isSealed() throws IOException {
    return (ask(Control.CONTROL_STATUS) & SS) != 0;
  }

  private void sendKey(int first, Parameter usualFirst, Parameter usualSecond) throws IOException {
    command(key.size() > first ? key.get(first) : defaults.get(usualFirst));
    command(key.size() > first ? key.get(first + 1) : defaults.get(usualSecond));
  }

  @Override
  protected void unseal() throws IOException {
    sendKey(0, Parameter.UNSEAL_KEY_1, Parameter.UNSEAL_KEY_0);
  }

  @Override
  protected void seal() throws IOException {
    command(Control.SEAL);
  }

  private void select(int address) throws IOException {
    Subclass subclass = Subclass.holding(address);
    write(BlockData.CONTROL, (byte) 0);
    write(BlockData.CLASS, (byte) subclass.id);
    write(BlockData.BLOCK, (byte) ((address - subclass.at(0)) / Subclass.BLOCK_BYTES));
    pause(SELECT_MILLIS);
  }

  @Override
  protected byte[] readBytes() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(defaults.size());
    while (bytes.hasRemaining()) {
      bytes.put(
          patiently(
              () -> {
                select(bytes.position());
                byte[] block = read(BlockData.DATA, Subclass.BLOCK_BYTES);
                if ((read(BlockData.CHECKSUM, 1)[0] & 0xff) != FlashStream.checksum(block)) {
                  throw new IOException("a block came with a wrong checksum");
                }
                return block;
              }));
    }
    return bytes.array();
  }

  /** The keys lie last, so a write that is cut off has not yet changed them. */
  @Override
  protected void writeBytes(byte[] before, byte[] after) throws IOException {
    for (int address = 0; address < after.length; address += Subclass.BLOCK_BYTES) {
      byte[] block = Arrays.copyOfRange(after, address, address + Subclass.BLOCK_BYTES);
      if (Arrays.equals(block, Arrays.copyOfRange(before, address, address + block.length))) {
        continue;
      }
      if (address == Subclass.CODES.at(0) && (ask(Control.CONTROL_STATUS) & FAS) != 0) {
        sendKey(2, Parameter.FULL_ACCESS_KEY_1, Parameter.FULL_ACCESS_KEY_0);
      }
      select(address);
      write(BlockData.DATA, block);
      write(BlockData.CHECKSUM, (byte) FlashStream.checksum(block));
      pause(WRITE_MILLIS);
    }
  }

  @Override
  protected Optional<String> stream(byte[] bytes) {
    return Optional.of(FlashStream.of(bytes));
  }

  @Override
  public Change prepare(Path file) {
    if (!FlashStream.looksLikeOne(file)) {
      return super.prepare(file);
    }
    FlashStream stream = new FlashStream(file);
    List<String> notes = new ArrayList<>();
    return edit(
        flash -> {
          int unknown = stream.applyTo(flash);
          if (unknown > 0) {
            notes.add(
                "The stream also writes "
                    + unknown
                    + " blocks that the datasheet does not list. They are not shown, and not in the backup.");
          }
        },
        notes,
        List.of(),
        () -> play(stream));
  }

  private boolean play(FlashStream stream) throws IOException {
    write(BlockData.CONTROL, (byte) 0);
    for (FlashStream.Line line : stream.lines) {
      if (line.type() == 'X') {
        pause(line.values().get(0));
        continue;
      }
      byte[] data = new byte[line.data().size()];
      for (int i = 0; i < data.length; i++) {
        data[i] = line.data().get(i).byteValue();
      }
      if (line.type() == 'W') {
        write(line.register(), data);
      } else if (!Arrays.equals(
              read(line.register(), line.type() == 'R' ? data[0] & 0xff : data.length), data)
          && line.type() == 'C') {
        throw new IOException(
            "the chip does not answer as line " + line.number() + " of the stream expects");
      }
    }
    // A stream may end by sealing the chip, which is then read back all the same.
    if (isSealed()) {
      unseal();
      sealsAfterwards();
    }
    return true;
  }
}
