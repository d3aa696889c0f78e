package io.gaugeway.api.dq;

import io.gaugeway.api.InputException;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads transfers on a DQ line, and writes their answers. */
final class DqNotation {
  private DqNotation() {}

  static Optional<Supplier<String>> parse(DqLine line, String text) {
    String[] words = text.strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
    if (words[0].matches("[rw][\\d?+]+@.*")) {
      throw new InputException(
          "this is an I2C transfer, and the pack has a DQ line. Write it like 'dq-read 0x05'.");
    }
    if (!words[0].startsWith("dq-")) {
      return Optional.empty();
    }
    boolean writes = words[0].equals("dq-write");
    if (!(writes || words[0].equals("dq-read")) || words.length != (writes ? 3 : 2)) {
      throw new InputException("write it like 'dq-read 0x05' or 'dq-write 0x04 0x2a'.");
    }
    int register = number(words[1], 0x7f, "register");
    int value = writes ? number(words[2], 0xff, "byte") : 0;
    return Optional.of(
        () -> {
          try {
            if (!writes) {
              return String.format("0x%02x", line.read(register));
            }
            line.write(register, value);
            return "ack";
          } catch (IOException e) {
            return "timeout";
          }
        });
  }

  private static int number(String word, int max, String what) {
    int value =
        word.matches("0x\\p{XDigit}{1,4}")
            ? Integer.decode(word)
            : word.matches("\\d{1,4}") ? Integer.parseInt(word) : -1;
    if (value < 0 || value > max) {
      throw new InputException(
          String.format(
              "'%.40s' is not a %s. Write 0 to %d, or 0x00 to 0x%02x.", word, what, max, max));
    }
    return value;
  }
}
