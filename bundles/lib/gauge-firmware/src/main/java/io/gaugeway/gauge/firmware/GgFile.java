package io.gaugeway.gauge.firmware;

import io.gaugeway.api.InputException;
import io.gaugeway.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header and rows of bqEVSW's .gg or bqStudio's .gg.csv, still as text. */
final class GgFile {
  static final int MOST_CHARACTERS = 1 << 20;
  private static final int LONGEST_LINE = 1000;
  private static final Pattern INI = Pattern.compile("(?im)^\\h*+\\[Header]");
  private static final Pattern CSV =
      Pattern.compile("(?im)^\"?\\*\\h*+(Device Number|Field Order|Texas Instruments Data Flash)");
  private static final Pattern DEVICE_NAME = Pattern.compile("(?i)(\\S++)(?:\\h++v?(\\S++).*)?");

  /**
   * One parameter.
   *
   * @param unit empty in a .gg, which has none
   */
  record Row(int line, String name, String value, String unit) {}

  final List<Row> rows = new ArrayList<>();

  /** As in 1.23, or empty if the file does not say. */
  String firmware = "";

  private final String file;
  private final ChipId chip;
  private boolean identified;
  private boolean inHeader;
  private List<String> columns = List.of("class", "subclass", "name", "value", "unit");

  static boolean looksLikeOne(String start) {
    return INI.matcher(start).find() || CSV.matcher(start).find();
  }

  /**
   * @throws InputException if a line is damaged, or the file is not for this chip
   */
  GgFile(String file, String text, ChipId chip) {
    this.file = file;
    this.chip = chip;
    boolean isIni = INI.matcher(text).find();
    List<String> lines = text.lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).replace('\u00a0', ' ');
      if (line.length() > LONGEST_LINE) {
        throw problem(number, "a line may have " + LONGEST_LINE + " characters.");
      } else if (line.matches("[\\s,;\"]*|sep=.")) {
        continue;
      }
      if (isIni) {
        readIni(number, line.strip());
      } else if (line.startsWith("*") || line.startsWith("\"*")) {
        readComment(number, line.replace("\"", "").substring(1).strip());
      } else {
        readCsv(number, line);
      }
    }
    if (!identified) {
      throw new InputException(
          file
              + ": it does not say which chip it is for. Export it again, with its header's "
              + (isIni ? "DeviceName." : "Device Number."));
    }
  }

  private void readIni(int number, String line) {
    if (line.startsWith("[") && line.endsWith("]")) {
      inHeader = line.equalsIgnoreCase("[Header]");
    } else if (!line.startsWith(";")) {
      String[] pair = line.split("=", 2);
      if (pair.length < 2) {
        throw problem(number, Names.quoted(line) + " is not like 'Design Capacity = 2200'.");
      }
      Matcher device = DEVICE_NAME.matcher(pair[1].strip());
      if (!inHeader) {
        rows.add(new Row(number, pair[0].strip(), pair[1].strip(), ""));
      } else if (pair[0].strip().equalsIgnoreCase("DeviceName") && device.matches()) {
        identify(
            number,
            device.group(1).matches("(?i)" + chip.name() + "(\\D.*)?"),
            "a " + Names.quoted(device.group(1)));
        firmware = device.group(2) == null ? "" : device.group(2);
      }
    }
  }

  private void readComment(int number, String comment) {
    String[] words = comment.toLowerCase(Locale.ROOT).split("[\\s,;:]+", -1);
    String label = words.length < 3 ? "" : words[0] + " " + words[1];
    if (label.equals("device number")) {
      identify(
          number,
          words[2].matches("(0x)?0*" + Integer.toHexString(chip.deviceType())),
          "the device number " + Names.quoted(words[2]));
    } else if (label.equals("firmware version")) {
      // bqStudio may add the build, as in 1.08.10.
      firmware = words[2].replaceFirst("^(\\d+\\.\\d+)\\.\\d+$", "$1");
    } else if (label.equals("field order")) {
      columns =
          List.of(comment.substring(comment.indexOf(':') + 1).split("[,;\\t]+")).stream()
              .map(GgFile::column)
              .toList();
      if (!columns.contains("name") || !columns.contains("value")) {
        throw problem(number, "the Field Order lacks Parameter name or Parameter Value.");
      }
    }
  }

  private static String column(String title) {
    return switch (title.strip().toLowerCase(Locale.ROOT)) {
      case "parameter name" -> "name";
      case "parameter value" -> "value";
      case "display units", "units" -> "unit";
      default -> "other";
    };
  }

  private void readCsv(int number, String line) {
    List<String> fields = fields(number, line);
    boolean surplus = fields.stream().skip(columns.size()).anyMatch(field -> !field.isEmpty());
    if (surplus || fields.size() < columns.size()) {
      throw problem(
          number,
          "this row has "
              + fields.size()
              + " fields, and the Field Order has "
              + columns.size()
              + ". Export the file again.");
    }
    int unit = columns.indexOf("unit");
    rows.add(
        new Row(
            number,
            fields.get(columns.indexOf("name")),
            fields.get(columns.indexOf("value")),
            unit < 0 ? "" : fields.get(unit)));
  }

  /** A spreadsheet that has a decimal comma puts semicolons between the fields. */
  private static char separatorOf(String line) {
    String unquoted = line.strip().replaceAll("\"[^\"]*+\"", "");
    if (unquoted.contains("\t")) {
      return '\t';
    }
    return unquoted.split(";", -1).length > unquoted.split(",", -1).length ? ';' : ',';
  }

  private List<String> fields(int number, String line) {
    char separator = separatorOf(line);
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == '"') {
        quoted = !quoted;
        field.append(quoted && i > 0 && line.charAt(i - 1) == '"' ? "\"" : "");
      } else if (next == separator && !quoted) {
        fields.add(field.toString().strip());
        field.setLength(0);
      } else {
        field.append(next);
      }
    }
    if (quoted) {
      throw problem(number, "a quote is not closed. The file may be cut short: export it again.");
    }
    fields.add(field.toString().strip());
    return fields;
  }

  private void identify(int number, boolean isOurs, String other) {
    if (!isOurs) {
      throw problem(
          number,
          String.format(
              "these are the settings of another chip: they are for %s, and the gauge is a %s (device number %04x). Export a .gg or .gg.csv from a %2$s.",
              other, chip.name(), chip.deviceType()));
    }
    identified = true;
  }

  private InputException problem(int line, String cause) {
    return new InputException(file + ":" + line + ": " + cause);
  }
}
