package io.gaugeway.log;

import java.util.List;
import java.util.stream.IntStream;

/** Splits a line into fields, without quotes and margins. */
final class Fields {
  static final int MOST = 4096;

  /** Stands for two spaces or more, as in a table whose headings have spaces in them. */
  static final char WIDE_SPACE = '\u0001';

  char[] line = new char[0];
  final int[] starts = new int[MOST + 1];
  final int[] ends = new int[MOST + 1];
  int count;

  private final char separator;

  Fields(char separator) {
    this.separator = separator;
  }

  Fields split(String text) {
    split(text.toCharArray(), 0, text.length());
    return this;
  }

  /** A line that is one quoted field, as some programs write each, is split inside its quotes. */
  void split(char[] chars, int from, int to) {
    splitOnce(chars, from, to);
    if (from < to && chars[from] == '"' && used() == 1) {
      String inside = new String(chars, from + 1, closingQuote(from + 1, to) - from - 1);
      char[] unquoted = inside.replace("\"\"", "\"").toCharArray();
      splitOnce(unquoted, 0, unquoted.length);
    }
  }

  private void splitOnce(char[] chars, int from, int to) {
    line = chars;
    count = 0;
    boolean spaces = separator == ' ' || separator == WIDE_SPACE;
    for (int at = from; at <= to && count <= MOST; at++) {
      while (at < to && chars[at] <= ' ' && (spaces || chars[at] != separator)) {
        at++;
      }
      if (spaces && at == to) {
        return;
      }
      // A spreadsheet keeps ="0:10:00" as a text.
      at += at + 1 < to && chars[at] == '=' && chars[at + 1] == '"' ? 1 : 0;
      int start = at;
      int end = -1;
      if (at < to && chars[at] == '"') {
        end = closingQuote(++start, to);
        at = end;
      }
      if (spaces) {
        at = nextSpace(start, at, to);
      } else {
        while (at < to && chars[at] != separator) {
          at++;
        }
      }
      end = end < 0 ? at : end;
      while (end > start && chars[end - 1] <= ' ') {
        end--;
      }
      while (start < end && chars[start] <= ' ') {
        start++;
      }
      starts[count] = start;
      ends[count++] = end;
    }
  }

  private int closingQuote(int from, int to) {
    int at = from;
    while (at < to && (line[at] != '"' || (at + 1 < to && line[at + 1] == '"'))) {
      at += line[at] == '"' ? 2 : 1;
    }
    return Math.min(at, to);
  }

  /** A single space does not part a unit in brackets from its name. */
  private int nextSpace(int start, int from, int to) {
    int at = from;
    for (; at < to; at++) {
      char after = at + 1 < to ? line[at + 1] : ' ';
      boolean joins =
          separator == WIDE_SPACE
              ? after > ' '
              : after == '(' || after == '[' || after == '/' || (at > start && line[at - 1] == '/');
      if (line[at] == '\t' || (line[at] == ' ' && !joins)) {
        break;
      }
    }
    return at;
  }

  static boolean startsANumber(char first) {
    return "0123456789-+.".indexOf(first) >= 0;
  }

  boolean isEmpty(int index) {
    return index >= count || starts[index] == ends[index];
  }

  /** Returns the number of fields up to the last one that is not empty. */
  int used() {
    int used = count;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  /** Returns the number of empty fields at the line's start. */
  int indent() {
    int indent = 0;
    while (indent < count && isEmpty(indent)) {
      indent++;
    }
    return indent;
  }

  String text(int index) {
    return isEmpty(index) ? "" : new String(line, starts[index], ends[index] - starts[index]);
  }

  List<String> texts() {
    return IntStream.range(0, used()).mapToObj(this::text).toList();
  }
}
