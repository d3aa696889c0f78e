package io.gaugeway.gauge.bq27510;

import io.gaugeway.api.InputException;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.ImageFile;
import io.gaugeway.gauge.firmware.OtherFiles;
import io.gaugeway.text.Names;
import io.gaugeway.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of TI's flash streams: lines that write, compare, read and wait. */
final class FlashStream {
  private static final int MOST_LINES = 20_000;
  private static final int MOST_CHARACTERS = 4 << 20;
  private static final int GAUGE = 0xaa;
  private static final int ROM_MODE = 0x16;
  private static final int LONGEST_WAIT_MILLIS = 10_000;
  private static final Set<Integer> INSTRUCTION_COMMANDS = Set.of(0x01, 0x02, 0x03, 0x05);

  /**
   * One line.
   *
   * @param type W, C, R or X
   * @param values the 8-bit address, the register and then the data or the count; for X, the
   *     milliseconds
   */
  record Line(int number, char type, List<Integer> values) {
    int register() {
      return values.get(1);
    }

    List<Integer> data() {
      return values.subList(2, values.size());
    }
  }

  final List<Line> lines = new ArrayList<>();
  private final Path file;

  static boolean looksLikeOne(Path file) {
    try {
      return Pattern.compile("(?i)\\A(?:\\s*+;.*+)*+\\s*+(?:[WCRX] *:|\\z)")
              .matcher(ImageFile.start(file))
              .find()
          && Files.size(file) > 0;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * @throws InputException if a line is wrong, or would reach beyond the data flash
   */
  FlashStream(Path file) {
    this.file = file;
    try (InputStream bytes = Files.newInputStream(file)) {
      List<String> text = TextFiles.text(bytes, MOST_CHARACTERS).lines().toList();
      for (int i = 0; i < text.size(); i++) {
        String line = text.get(i).replaceFirst(";.*", "").strip();
        if (!line.isEmpty()) {
          lines.add(parse(i + 1, line));
        }
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the stream: " + TextFiles.reason(e) + ".", e);
    }
    refuse(
        line ->
            line.type() == 'W'
                && line.values().get(0) == ROM_MODE
                && line.register() == 0
                && INSTRUCTION_COMMANDS.contains(line.data().get(0)),
        "this is a ROM-mode flash stream (.dffs or .bqfs). It would touch the instruction flash, and a failure there leaves the chip dead. "
            + OtherFiles.EXPORT);
    refuse(
        line ->
            line.type() != 'X'
                && (line.values().get(0) != GAUGE
                    || (line.type() == 'W'
                        && line.register() <= 1
                        && line.data().size() > 1 - line.register()
                        && line.data().get(1 - line.register()) == 0x0f)),
        "this stream (a .dffs or .bqfs) needs the chip's ROM mode, which erases more than a backup can restore. "
            + OtherFiles.EXPORT);
    refuseAnother(Control.DEVICE_TYPE, Control.BQ27510, "device number");
    refuseAnother(Control.FW_VERSION, Control.G2_FIRMWARE, "firmware");
  }

  /** A stream begins by asking the chip what it is, and comparing the answer. */
  private void refuseAnother(int subcommand, int ours, String what) {
    boolean asked = false;
    for (Line line : lines) {
      if (line.type() == 'W') {
        asked = line.values().equals(List.of(GAUGE, 0, subcommand, 0));
      } else if (asked && line.type() == 'C' && line.register() == 0 && line.data().size() > 1) {
        int expected = line.data().get(0) | (line.data().get(1) << 8);
        if (expected != ours) {
          throw new InputException(
              String.format(
                  "%s:%d: this flash stream is for another chip: its %s is %04x, and a bq27510-G2's is %04x. Export a .gg or a gm.fs from a bq27510-G2.",
                  file, line.number(), what, expected, ours));
        }
      }
    }
  }

  private Line parse(int number, String text) {
    String[] words = text.replaceFirst("^(.) *: *", "$1 ").split("\\s+", 200);
    char type = Character.toUpperCase(words[0].charAt(0));
    List<String> values = List.of(words).subList(1, words.length);
    boolean sound =
        words[0].length() == 1
            && lines.size() < MOST_LINES
            && (type == 'X'
                ? values.size() == 1
                    && values.get(0).matches("\\d{1,5}")
                    && Integer.parseInt(values.get(0)) <= LONGEST_WAIT_MILLIS
                : "WCR".indexOf(type) >= 0
                    && values.size() >= 3
                    && values.stream().allMatch(word -> word.matches("\\p{XDigit}{1,2}")));
    if (!sound) {
      throw new InputException(
          file
              + ":"
              + number
              + ": "
              + Names.quoted(text)
              + " is not a line of a flash stream. They are like 'W: AA 3E 30 00', 'C: AA 60 3E' and 'X: 100', up to "
              + MOST_LINES
              + " of them.");
    }
    return new Line(
        number,
        type,
        values.stream().map(word -> Integer.parseInt(word, type == 'X' ? 10 : 16)).toList());
  }

  private void refuse(Predicate<Line> dangerous, String reason) {
    lines.stream()
        .filter(dangerous)
        .findFirst()
        .ifPresent(
            line -> {
              throw new InputException(file + ":" + line.number() + ": " + reason);
            });
  }

  /**
   * Plays the block writes on a flash as the chip would, and returns how many go to blocks that its
   * map lacks.
   */
  int applyTo(Flash<Parameter> flash) {
    int[] selected = new int[2];
    byte[] window = new byte[Subclass.BLOCK_BYTES];
    int unknown = 0;
    for (Line line : lines) {
      for (int i = 0; line.type() == 'W' && i < line.data().size(); i++) {
        int register = line.register() + i;
        int value = line.data().get(i);
        if (register == BlockData.CLASS || register == BlockData.BLOCK) {
          selected[1] = 0;
          selected[register - BlockData.CLASS] = value;
          int address = Subclass.addressOf(selected[0], selected[1]);
          window = address < 0 ? new byte[window.length] : flash.range(address, window.length);
        } else if (register >= BlockData.DATA && register < BlockData.CHECKSUM) {
          window[register - BlockData.DATA] = (byte) value;
        } else if (register == BlockData.CHECKSUM
            && Subclass.addressOf(selected[0], selected[1]) < 0) {
          unknown++;
        } else if (register == BlockData.CHECKSUM) {
          if (value != checksum(window)) {
            throw new InputException(
                String.format(
                    "%s:%d: the block's checksum is %02X, not %02X. The stream is damaged, or for another chip.",
                    file, line.number(), checksum(window), value));
          }
          flash.write(Subclass.addressOf(selected[0], selected[1]), window);
        }
      }
    }
    return unknown;
  }

  static int checksum(byte[] block) {
    return 255 - (IntStream.range(0, block.length).map(i -> block[i]).sum() & 0xff);
  }

  /** Returns the stream that writes an image. The keys are left out, as they need full access. */
  static String of(byte[] bytes) {
    StringBuilder text =
        new StringBuilder(
            "; bq27510-G2 data flash, without its keys\nW: AA 00 01 00\nC: AA 00 10 05\nW: AA 00 02 00\nC: AA 00 23 01\nW: AA 61 00\n");
    for (Subclass subclass : EnumSet.complementOf(EnumSet.of(Subclass.CODES))) {
      for (int block = 0; block < subclass.blocks; block++) {
        byte[] data =
            Arrays.copyOfRange(
                bytes,
                subclass.at(block * Subclass.BLOCK_BYTES),
                subclass.at((block + 1) * Subclass.BLOCK_BYTES));
        text.append(
            String.format(
                "W: AA 3E %1$02X %2$02X\nX: 5\nW: AA 40 %3$s\nW: AA 60 %4$02X\nX: 200\nW: AA 3E %1$02X %2$02X\nX: 5\nC: AA 60 %4$02X\n",
                subclass.id,
                block,
                HexFormat.ofDelimiter(" ").withUpperCase().formatHex(data),
                checksum(data)));
      }
    }
    return text.toString().replace("\n", "\r\n");
  }
}
