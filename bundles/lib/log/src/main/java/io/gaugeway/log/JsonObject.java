package io.gaugeway.log;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses a line that is one JSON object into its values by path, such as {@code battery.voltage} or
 * {@code cells_mv.1}. A JSON library would be several times the size of this whole package.
 */
final class JsonObject {
  private static final int DEEPEST = 20;
  private static final int LONGEST_PATH = 200;

  private final String line;
  private final Map<String, String> values = new LinkedHashMap<>();
  private int at;

  private JsonObject(String line) {
    this.line = line;
  }

  /**
   * Returns the values, with the empty string for null; or null if the line is no whole object. It
   * may be an element of an array that has one to a line.
   */
  static @Nullable Map<String, String> parse(String line) {
    JsonObject json = new JsonObject(line);
    json.takes('[');
    boolean whole = json.takes('{') && json.members("", '}', 0);
    return whole && (json.takes(',') || json.takes(']') || json.peek() == 0) && json.peek() == 0
        ? json.values
        : null;
  }

  /** Reads what an object or an array holds, and its closing bracket. A last comma may stand. */
  private boolean members(String prefix, char closing, int depth) {
    if (takes(closing)) {
      return true;
    }
    int index = 0;
    do {
      String key = closing == ']' ? Integer.toString(++index) : takes('"') ? string() : null;
      if (key == null || (closing == '}' && !takes(':')) || !value(prefix + key, depth)) {
        return false;
      }
    } while (takes(',') && peek() != closing);
    return takes(closing);
  }

  private boolean value(String path, int depth) {
    char first = peek();
    if (takes('{') || takes('[')) {
      return depth < DEEPEST
          && path.length() < LONGEST_PATH
          && members(path + ".", first == '{' ? '}' : ']', depth + 1);
    }
    String value = takes('"') ? string() : literal();
    if (value != null) {
      values.put(path, value.equals("null") || value.equals("NaN") ? "" : value);
    }
    return value != null;
  }

  private @Nullable String literal() {
    int start = at;
    while (at < line.length() && ",:\"[]{} \t".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return at == start ? null : NumberColumn.withSurePoint(line.substring(start, at));
  }

  /** Reads up to the closing quote. What would upset a table's fields becomes a space. */
  private @Nullable String string() {
    StringBuilder text = new StringBuilder();
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == '"') {
        return text.toString();
      }
      if (c == '\\' && at < line.length()) {
        c = line.charAt(at++);
        if (c == 'u') {
          if (at + 4 > line.length()
              || !line.substring(at, at + 4).chars().allMatch(HexFormat::isHexDigit)) {
            return null;
          }
          c = (char) HexFormat.fromHexDigits(line, at, at + 4);
          at += 4;
        } else if ("bfnrt".indexOf(c) >= 0) {
          c = ' ';
        }
      }
      text.append(c < ' ' || c == '"' ? ' ' : c);
    }
    return null;
  }

  /** Returns the next character that is no space, or 0 at the line's end. */
  private char peek() {
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at < line.length() ? line.charAt(at) : 0;
  }

  private boolean takes(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }
}
