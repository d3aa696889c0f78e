package io.gaugeway.log;

import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Streams JSON lines as a tab-separated table, under a header of their keys. */
final class JsonLines extends Lines {
  private static final Pattern SOURCE =
      Pattern.compile(
          "(?i)(?:.*\\.)?(?:(?:device|topic|serial)|(?:pack|channel|device|battery|bms)[._ -]?(?:id|name))");

  private final List<String> keys;

  JsonLines(Reader text, List<String> keys) {
    super(text);
    this.keys = keys;
  }

  /** Returns the keys in a text's first lines: none, unless two of those lines are objects. */
  static List<String> keys(Lines text) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    int objects = 0;
    for (long size = 0;
        text.number < LayoutFinder.MOST_LINES
            && size < LayoutFinder.MOST_CHARACTERS
            && keys.size() <= Fields.MOST
            && text.next();
        size += text.end - text.start) {
      Map<String, String> values = JsonObject.parse(text.toString());
      if (values != null && isReading(values)) {
        keys.addAll(values.keySet());
        objects++;
      }
    }
    return objects < 2 ? List.of() : List.copyOf(keys);
  }

  /** Returns the column that names each reading's sender, or -1. */
  static int sourceColumn(List<Heading> headings) {
    return IntStream.range(0, headings.size())
        .filter(column -> SOURCE.matcher(headings.get(column).text()).matches())
        .findFirst()
        .orElse(-1);
  }

  /** A reading has a time and a value at least. An event has words beside its time. */
  private static boolean isReading(Map<String, String> values) {
    int numbers = 0;
    for (String value : values.values()) {
      numbers += !value.isEmpty() && Fields.startsANumber(value.charAt(0)) ? 1 : 0;
    }
    return numbers >= 2;
  }

  @Override
  boolean next() throws IOException {
    if (number == 0) {
      number++;
      return show(String.join("\t", keys));
    }
    if (!super.next()) {
      return false;
    }
    String line = toString().strip();
    Map<String, String> values = JsonObject.parse(line);
    if (values != null && isReading(values)) {
      skipped = null;
      return show(row(values));
    }
    if (values == null && line.startsWith("{")) {
      skipped = terminated ? Oddity.UNREADABLE : Oddity.CUT_SHORT;
    } else {
      skipped = line.length() > 1 ? Oddity.OTHER_TABLE : null;
    }
    return show("");
  }

  private String row(Map<String, String> values) {
    // The closing brace shows that the last value is whole.
    terminated = true;
    StringJoiner row = new StringJoiner("\t");
    for (String key : keys) {
      String value = values.getOrDefault(key, "");
      row.add(
          key.endsWith(".value") && !value.isEmpty()
              ? value + values.getOrDefault(key.replace(".value", ".unit"), "")
              : value);
    }
    return row.toString();
  }

  @Override
  long numberInFile() {
    return number - 1;
  }
}
