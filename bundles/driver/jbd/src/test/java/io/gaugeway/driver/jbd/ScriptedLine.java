package io.gaugeway.driver.jbd;

import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.serial.SerialLine;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A board that gives set answers in pieces, and fails the test on any request but three reads. */
final class ScriptedLine implements SerialLine {
  static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  // Captured from a JBD-SP04S034 by the project syssi/esphome-jbd-bms.
  static final String BASIC =
      "dd 03 00 1d 06 18 00 00 01 f2 01 f4 00 00 2c 7c 00 00 00 00 00 00 80 64 03 04 03 0b 8b 0b 8a 0b 84 fa 8d 77";
  static final String CELLS = "dd 04 00 08 0f 45 0f 3d 0f 37 0f 3d fe c6 77";
  static final String NAME =
      "dd 05 00 19 4a 42 44 2d 53 50 30 34 53 30 33 34 2d 4c 34 53 2d 32 30 30 41 2d 42 2d 55 fa 08 77";

  private static final List<String> READS =
      List.of("dd a5 03 00 ff fd 77", "dd a5 04 00 ff fc 77", "dd a5 05 00 ff fb 77");

  private final List<String> answers;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  int pieceBytes = 1;
  int requestsToMiss;

  ScriptedLine(String basic, String cells, String name) {
    answers = List.of(basic, cells, name);
  }

  static String frame(int register, String data) {
    byte[] bytes = HEX.parseHex(data);
    int checksum =
        0x10000 - bytes.length - IntStream.range(0, bytes.length).map(at -> bytes[at] & 0xff).sum();
    return String.format(
            "dd %02x 00 %02x %s %02x %02x 77",
            register, bytes.length, data, (checksum >> 8) & 0xff, checksum & 0xff)
        .replace("  ", " ");
  }

  @Override
  public void send(byte[] request) {
    assertThat(HEX.formatHex(request)).isIn(READS);
    pending =
        ByteBuffer.wrap(
            HEX.parseHex(
                requestsToMiss-- > 0 ? "" : answers.get(READS.indexOf(HEX.formatHex(request)))));
  }

  @Override
  public byte[] receive() {
    byte[] piece = new byte[Math.min(pieceBytes, pending.remaining())];
    pending.get(piece);
    return piece;
  }

  @Override
  public Optional<Supplier<String>> parseTransfer(String text) {
    return Optional.empty();
  }
}
