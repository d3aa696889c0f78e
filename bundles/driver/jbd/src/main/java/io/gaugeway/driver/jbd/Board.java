package io.gaugeway.driver.jbd;

import io.gaugeway.api.serial.SerialLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads a board's registers. A frame is a start byte, two bytes of header, a length, the data, a
 * checksum and an end byte. Words go high byte first.
 */
final class Board {
  private static final int BASIC_INFO = 0x03;
  private static final int CELL_VOLTAGES = 0x04;
  private static final int NAME = 0x05;

  private static final byte START = (byte) 0xdd;
  private static final byte READ = (byte) 0xa5;
  private static final byte END = 0x77;
  private static final int STATUS_AT = 2;
  private static final int LENGTH_AT = 3;
  private static final int DATA_AT = 4;

  /** The checksum and the end byte. */
  private static final int TAIL_BYTES = 3;

  /** A sleeping board misses the request that wakes it. */
  private static final int ATTEMPTS = 3;

  /** Noise and answer together, so that a line that never falls silent is given up. */
  private static final int MAX_RECEIVED_BYTES = 512;

  private final SerialLine line;
  private final Consumer<IOException> errors;

  Board(SerialLine line, Consumer<IOException> errors) {
    this.line = line;
    this.errors = errors;
  }

  BasicInfo basicInfo() throws IOException {
    return new BasicInfo(read(BASIC_INFO));
  }

  /** Returns each cell's voltage as the board gives it; none if it does not answer. */
  List<Integer> cellsMv() {
    ByteBuffer data = ByteBuffer.wrap(readOrNothing(CELL_VOLTAGES));
    return IntStream.range(0, data.limit() / 2)
        .mapToObj(cell -> Short.toUnsignedInt(data.getShort(2 * cell)))
        .toList();
  }

  Optional<String> name() {
    String name = new String(readOrNothing(NAME), StandardCharsets.US_ASCII).trim();
    return name.matches("\\p{Print}+") ? Optional.of(name) : Optional.empty();
  }

  private byte[] readOrNothing(int register) {
    try {
      return read(register);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  private byte[] read(int register) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        line.send(
            new byte[] {
              START,
              READ,
              (byte) register,
              0,
              (byte) (-register >> Byte.SIZE),
              (byte) -register,
              END
            });
        return answer(register);
      } catch (IOException e) {
        errors.accept(e);
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** The start and end bytes also occur in data and in noise, so every offset is tried. */
  private byte[] answer(int register) throws IOException {
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    while (received.size() < MAX_RECEIVED_BYTES) {
      byte[] piece = line.receive();
      if (piece.length == 0) {
        break;
      }
      received.writeBytes(piece);
      byte[] bytes = received.toByteArray();
      for (int start = 0; start + DATA_AT + TAIL_BYTES <= bytes.length; start++) {
        int dataEnd = start + DATA_AT + Byte.toUnsignedInt(bytes[start + LENGTH_AT]);
        // Early boards repeat READ in place of the register. An echo of the request has no status
        // 0.
        boolean isAnswer =
            bytes[start + 1] == register
                || (bytes[start + 1] == READ && bytes[start + STATUS_AT] == 0);
        if (bytes[start] == START && isAnswer && endsWell(bytes, start, dataEnd)) {
          if (bytes[start + STATUS_AT] != 0) {
            throw new IOException("the JBD board refuses to give its register " + register);
          }
          return Arrays.copyOfRange(bytes, start + DATA_AT, dataEnd);
        }
      }
    }
    throw new IOException(
        received.size() == 0
            ? "no JBD board answers. Check the ground, and that TX goes to RX and RX to TX"
            : "what comes in is no JBD board's answer. Check the baud rate and the wiring");
  }

  /** The checksum makes the sum of the status, the length and the data zero. */
  private static boolean endsWell(byte[] bytes, int start, int dataEnd) {
    if (dataEnd + TAIL_BYTES > bytes.length || bytes[dataEnd + TAIL_BYTES - 1] != END) {
      return false;
    }
    int sum = ByteBuffer.wrap(bytes).getShort(dataEnd);
    for (int at = start + STATUS_AT; at < dataEnd; at++) {
      sum += Byte.toUnsignedInt(bytes[at]);
    }
    return (short) sum == 0;
  }
}
