package io.gaugeway.transport.dump;

import io.gaugeway.api.InputException;
import io.gaugeway.api.part.Transport;
import io.gaugeway.text.Names;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of a dump, whose format is on this part's page. */
final class DumpParser {
  private static final int FORMAT = 1;
  private static final int MOST_BYTES = 256;
  private static final int HIGHEST_ADDRESS = 0x7f;

  /** Where the one chip of a DQ line is kept, since it has no address. */
  private static final int DQ = -1;

  private static final Pattern VERSION = Pattern.compile("# Gaugeway dump, format (\\d{1,9})\\b");
  private static final Pattern BYTE = Pattern.compile("0[xX]\\p{XDigit}{1,2}");

  private final String file;
  private final Map<Integer, Answers> chips = new LinkedHashMap<>();
  private @Nullable Answers chip;
  private int lineNumber;

  private DumpParser(String file) {
    this.file = file;
  }

  /** Returns a bus that plays the text. The file's name is for messages. */
  static Transport parse(String file, String text) {
    return new DumpParser(file).read(text.lines().map(DumpParser::plain).toList());
  }

  /** Undoes what a web page, a mail's quoting or a terminal adds to a line. */
  private static String plain(String line) {
    return line.replaceAll("\\e\\[[\\d;]*+m", "")
        .replaceAll("\\h", " ")
        .replaceFirst("^[ >]++", "")
        .strip();
  }

  private Transport read(List<String> lines) {
    I2cdumpTable table = new I2cdumpTable(this::problem);
    boolean isI2cdump = lines.stream().anyMatch(I2cdumpTable::isHeading);
    for (String line : lines) {
      lineNumber++;
      checkVersion(line);
      String bare = line.split("#", 2)[0].strip();
      // A root prompt and the table's column of text may hold a # that starts no comment.
      if ((isI2cdump && table.take(line)) || bare.isEmpty()) {
        continue;
      }
      // What stands around i2cdump's table is often a prompt, a warning or the rest of a post.
      if (!isI2cdump || bare.startsWith("address 0") || bare.startsWith("0x")) {
        take(bare);
      }
    }
    if (isI2cdump) {
      int address = chips.keySet().stream().findFirst().orElseGet(table::address);
      table.addTo(chips.computeIfAbsent(address, unused -> new Answers()), address);
    }
    if (chips.values().stream().allMatch(Answers::isEmpty)) {
      throw new InputException(
          file + ": the dump holds no answer. Make one with 'gaugeway dump', or with i2cdump.");
    }
    Answers dq = chips.get(DQ);
    return dq == null ? new ReplayedI2cBus(chips) : new ReplayedDqLine(dq);
  }

  private void checkVersion(String line) {
    Matcher version = VERSION.matcher(line);
    if (version.lookingAt() && Integer.parseInt(version.group(1)) > FORMAT) {
      throw problem(
          "the dump has format "
              + version.group(1)
              + ", and this version reads format "
              + FORMAT
              + ". Use a newer Gaugeway.");
    }
  }

  private void take(String line) {
    String[] words = line.split("\\s+", 2);
    String rest = words.length == 2 ? words[1] : "";
    switch (words[0]) {
      case "address" -> {
        int address = oneByte(rest);
        if (address > HIGHEST_ADDRESS) {
          throw problem("an address has 7 bits. Halve one that has 8, as in 'address 0x0b'.");
        }
        begin(address);
      }
      case "line" -> {
        if (!rest.equals("dq")) {
          throw problem("the only line is 'line dq'. For I2C, write 'address 0x0b'.");
        }
        begin(DQ);
      }
      case "pec" -> {
        if (!List.of("yes", "no", "none").contains(rest)) {
          throw problem("pec is yes, no or none, not " + Names.quoted(rest) + ".");
        }
        chip().setSendsPec(rest.equals("yes"));
      }
      case "driver" -> {
        // It is for whoever makes a pack of the dump, and says nothing of the bus.
      }
      default -> takeAnswer(line);
    }
  }

  private void begin(int address) {
    if (chips.containsKey(address)) {
      throw problem("this chip is listed twice. Put its lines together.");
    }
    if (!chips.isEmpty() && (address == DQ || chips.containsKey(DQ))) {
      throw problem("a DQ line has one chip and no addresses. Make a dump of each.");
    }
    chip = new Answers();
    chips.put(address, chip);
  }

  private void takeAnswer(String line) {
    int colon = line.indexOf(':');
    if (colon < 0) {
      throw problem(
          Names.quoted(line)
              + " is no line of a dump. Write 'address 0x0b', 'pec yes' or '0x09: 0x2c 0x30'.");
    }
    int arrow = line.lastIndexOf('>', colon);
    List<Integer> write = arrow < 0 ? Answers.NO_WRITE : bytes(line.substring(0, arrow));
    int command = oneByte(line.substring(arrow + 1, colon).strip());
    String answer = line.substring(colon + 1).strip();
    if (!chip().add(write, command, answer.equals("nack") ? List.of() : bytes(answer))) {
      throw problem(String.format("command 0x%02x is listed twice. Keep one line.", command));
    }
  }

  private Answers chip() {
    if (chip == null) {
      throw problem("no address has been given yet. Put a line such as 'address 0x0b' first.");
    }
    return chip;
  }

  private List<Integer> bytes(String text) {
    String[] words = text.strip().split("\\s+");
    if (words.length > MOST_BYTES) {
      throw problem("a write or an answer has at most " + MOST_BYTES + " bytes. Shorten it.");
    }
    return Arrays.stream(words).map(this::oneByte).toList();
  }

  private int oneByte(String word) {
    if (!BYTE.matcher(word).matches()) {
      throw problem(
          (word.isEmpty() ? "a byte is missing" : Names.quoted(word) + " is not a byte")
              + ". Write each as 0x00 to 0xff, a word's low byte first.");
    }
    return Integer.parseInt(word.substring(2), 16);
  }

  private InputException problem(String causeAndFix) {
    return new InputException(file + ":" + lineNumber + ": " + causeAndFix);
  }
}
