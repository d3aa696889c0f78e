package io.gaugeway.api.i2c;

import io.gaugeway.api.InputException;
import io.gaugeway.api.RunException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads transfers as {@code i2ctransfer} takes them, and writes their answers as it prints them.
 */
final class TransferNotation {
  private static final Pattern LOOKS_LIKE_ONE = Pattern.compile("(?is)([rw]\\d|r\\?).*");
  private static final Pattern HEAD = Pattern.compile("([rw]\\d{1,9}|r\\?(?:\\+1)?)(?:@(\\w+))?");
  private static final Pattern DATA = Pattern.compile("(\\d\\w*)([=+-]?)");

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withPrefix("0x");

  /** After a transfer's last message, it makes a NACK say whether the address or data got it. */
  private static final String WHY = "why";

  /** Linux's limit for one message. */
  private static final int MAX_BYTES = 8192;

  /** Linux's limit for one transfer. */
  private static final int MAX_MESSAGES = 42;

  private TransferNotation() {}

  static Optional<List<I2cMessage>> parse(String text) {
    if (!LOOKS_LIKE_ONE.matcher(text.strip()).matches()) {
      return Optional.empty();
    }
    Deque<String> words =
        new ArrayDeque<>(List.of(SPACES.split(text.strip().toLowerCase(Locale.ROOT), -1)));
    if (words.getLast().equals(WHY)) {
      words.removeLast();
    }
    List<I2cMessage> messages = new ArrayList<>();
    int address = -1;
    while (!words.isEmpty()) {
      if (messages.size() == MAX_MESSAGES) {
        throw new InputException("a transfer has at most " + MAX_MESSAGES + " messages. Split it.");
      }
      String word = words.remove();
      Matcher head = HEAD.matcher(word);
      if (!head.matches()) {
        throw new InputException(
            "'"
                + word
                + "' does not start a message. Check the byte count before it, as in 'w1@0x0b 0x09 r2'.");
      }
      if (head.group(2) != null) {
        address = address(head.group(2));
      } else if (address < 0) {
        throw new InputException("the first message needs an address, as in '" + word + "@0x0b'.");
      }
      if (word.startsWith("r?")) {
        messages.add(I2cMessage.readBlock(address, word.startsWith("r?+1") ? 1 : 0));
        continue;
      }
      int length = Integer.parseInt(head.group(1).substring(1));
      if (length > MAX_BYTES) {
        throw new InputException(
            "'" + word + "' is too long. A message has at most " + MAX_BYTES + " bytes.");
      }
      messages.add(
          word.startsWith("r")
              ? I2cMessage.read(address, length)
              : I2cMessage.write(address, data(word, length, words)));
    }
    return Optional.of(messages);
  }

  private static int address(String word) {
    int address = number(word);
    if (address > 0x7f) {
      throw new InputException(
          String.format(
              "%s is an 8-bit address. Give its upper 7 bits, 0x%02x.", word, address >> 1));
    }
    return address;
  }

  /** A byte that ends in =, + or - fills the rest of its message: the same, rising or falling. */
  private static byte[] data(String head, int length, Deque<String> words) {
    byte[] data = new byte[length];
    int filled = 0;
    while (filled < length) {
      Matcher next = DATA.matcher(words.isEmpty() ? "" : words.remove());
      if (!next.matches()) {
        throw new InputException(
            "'"
                + head
                + "' is followed by "
                + filled
                + " of its "
                + length
                + " bytes. Add the rest or lower the count.");
      }
      int value = number(next.group(1));
      String suffix = next.group(2);
      do {
        data[filled++] = (byte) value;
        value += suffix.equals("+") ? 1 : suffix.equals("-") ? -1 : 0;
      } while (!suffix.isEmpty() && filled < length);
    }
    return data;
  }

  private static int number(String word) {
    String problem = "'" + word + "' is not a byte. Write 0 to 255, or 0x00 to 0xff.";
    try {
      int value = Integer.decode(word);
      if (value > 0xff) {
        throw new InputException(problem);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new InputException(problem, e);
    }
  }

  static boolean asksWhy(String text) {
    return text.strip().toLowerCase(Locale.ROOT).endsWith(WHY);
  }

  static String answer(I2cBus bus, List<I2cMessage> messages, boolean why) {
    try {
      bus.transfer(messages.toArray(I2cMessage[]::new));
    } catch (I2cException e) {
      if (e.reason() == I2cException.Reason.UNAVAILABLE
          || e.reason() == I2cException.Reason.CORRUPT) {
        throw new RunException("The transfer failed: " + e.getMessage() + ".", e);
      }
      if (e.reason() == I2cException.Reason.TIMEOUT) {
        return "timeout";
      }
      String refused = e.reason() == I2cException.Reason.ADDRESS_NACK ? " address" : " data";
      return "nack" + (why ? refused : "");
    }
    StringJoiner read = new StringJoiner(" ").setEmptyValue("ack");
    for (I2cMessage message : messages) {
      if (message.isRead() && message.length() > 0) {
        read.add(HEX.formatHex(message.data(), 0, message.length()));
      }
    }
    return read.toString();
  }
}
