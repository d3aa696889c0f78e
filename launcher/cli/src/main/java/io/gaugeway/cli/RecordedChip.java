package io.gaugeway.cli;

import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.api.i2c.Pec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The last answers of one chip on I2C, as lines of a dump. It keeps nothing that may be a key. */
final class RecordedChip {
  private static final HexFormat BYTES = HexFormat.ofDelimiter(" ").withPrefix("0x");
  private static final int MAXIM_GAUGE = 0x36;
  private static final int TI_GAUGE = 0x55;

  /** ManufacturerAccess() of a smart battery, and Control() of a TI gauge. */
  private static final int CONTROL = 0x00;

  private static final int SPECIFICATION_INFO = 0x1a;
  private static final int VERSION_WITH_PEC = 3;
  private static final int WORD_WITH_PEC = 3;

  /** Where a smart battery answers a subcommand: also ManufacturerData and its block access. */
  private static final Set<Integer> SBS_REPLIES = Set.of(CONTROL, 0x23, 0x44);

  /** A bq20z's unseal, full-access, permanent-failure and authentication keys. */
  private static final Set<Integer> SBS_KEYS = Set.of(0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x66);

  /** The subcommands with which a bq30z or bq40z shows or takes its keys. */
  private static final Set<Integer> KEY_SUBCOMMANDS = Set.of(0x35, 0x36, 0x37);

  // A TI gauge's window, in which it shows a subcommand's answer or a block of its flash.
  private static final int WINDOW_START = 0x3e;
  private static final int WINDOW_END = 0x61;

  private static final int NONE = -1;

  private record Question(int subcommand, int command) {}

  private final int address;

  /** An answer with no bytes is a refusal. */
  private final Map<Question, byte[]> answers =
      new TreeMap<>(
          Comparator.comparingInt(Question::subcommand).thenComparingInt(Question::command));

  private int command;
  private int subcommand = NONE;

  /** Whether the last write was anything but a plain question, so that a key may follow. */
  private boolean mayShowKey;

  RecordedChip(int address) {
    this.address = address;
  }

  void take(I2cMessage message, boolean succeeded) {
    byte[] data = message.data();
    if (message.isRead()) {
      takeAnswer(succeeded ? data.clone() : new byte[0]);
    } else if (data.length > 0) {
      command = data[0] & 0xff;
      if (succeeded && data.length > 1) {
        takeWrite(data);
      }
    }
  }

  private void takeWrite(byte[] data) {
    if (command == CONTROL) {
      subcommand = (data[1] & 0xff) | (data.length > 2 ? (data[2] & 0xff) << 8 : 0);
    } else if (command == CONTROL + 1 && address == TI_GAUGE && subcommand != NONE) {
      subcommand = (subcommand & 0xff) | ((data[1] & 0xff) << 8);
    } else {
      mayShowKey |= showsReply();
      return;
    }
    // Questions have one byte. A larger word is half of a key, or an address in the flash.
    mayShowKey = subcommand > 0xff || KEY_SUBCOMMANDS.contains(subcommand);
  }

  private boolean showsReply() {
    return address == TI_GAUGE
        ? command == CONTROL || (command >= WINDOW_START && command <= WINDOW_END)
        : isSmbus() && SBS_REPLIES.contains(command);
  }

  private boolean isSmbus() {
    return address != TI_GAUGE && address != MAXIM_GAUGE;
  }

  private void takeAnswer(byte[] answer) {
    if (!(showsReply() && mayShowKey) && !(isSmbus() && SBS_KEYS.contains(command))) {
      answers.merge(
          new Question(showsReply() ? subcommand : NONE, command),
          answer,
          (older, newer) -> startsWith(older, newer) ? older : newer);
    }
  }

  private static boolean startsWith(byte[] whole, byte[] start) {
    return start.length <= whole.length && Arrays.equals(Arrays.copyOf(whole, start.length), start);
  }

  /** Returns the chip's part of a dump, or nothing if it never answered. */
  List<String> lines() {
    if (answers.values().stream().allMatch(answer -> answer.length == 0)) {
      return List.of();
    }
    boolean sendsPec = sendsPec();
    List<String> lines = new ArrayList<>();
    lines.add(String.format("address 0x%02x", address));
    lines.add("pec " + (sendsPec ? "yes" : announcesPec() ? "none" : "no"));
    answers.forEach(
        (question, answer) -> {
          int length = answer.length - (sendsPec && endsInPec(question, answer) ? 1 : 0);
          lines.add(
              (question.subcommand() == NONE
                      ? ""
                      : String.format("0x00 0x%02x 0x00 > ", question.subcommand()))
                  + String.format("0x%02x: ", question.command())
                  + (length == 0 ? "nack" : BYTES.formatHex(answer, 0, length)));
        });
    return lines;
  }

  private boolean announcesPec() {
    byte[] info = answers.getOrDefault(new Question(NONE, SPECIFICATION_INFO), new byte[0]);
    return isSmbus() && info.length > 0 && ((info[0] >> 4) & 0xf) == VERSION_WITH_PEC;
  }

  /** One byte in 256 fits by chance, so most words must. An adapter without PEC reads none. */
  private boolean sendsPec() {
    List<Boolean> fits =
        answers.entrySet().stream()
            .filter(line -> line.getValue().length == WORD_WITH_PEC)
            .map(line -> endsInPec(line.getKey(), line.getValue()))
            .toList();
    return isSmbus() && 2 * fits.stream().filter(fit -> fit).count() > fits.size();
  }

  /** The code over a message and its own PEC is 0. */
  private boolean endsInPec(Question question, byte[] answer) {
    int pec = Pec.next(Pec.next(Pec.next(0, address << 1), question.command()), (address << 1) | 1);
    for (byte value : answer) {
      pec = Pec.next(pec, value);
    }
    return answer.length >= WORD_WITH_PEC && pec == 0;
  }
}
