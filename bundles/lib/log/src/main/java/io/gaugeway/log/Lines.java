package io.gaugeway.log;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Streams a text's lines, with any line end and without NULs. A line lies in the buffer until the
 * next.
 */
class Lines implements Closeable {
  static final int LONGEST = 1 << 20;

  char[] buffer = new char[0];
  int start;
  int end;
  long number;

  /** Whether the line has a line end, which one that is cut short has not. */
  boolean terminated;

  /** Why the line is given as an empty one, if it is not empty in the file. */
  @Nullable Oddity skipped;

  private final Reader text;
  private char[] chars = new char[1 << 16];
  private int next;
  private int filled;

  /** How much of a CR CR LF the last line end was. */
  private int returns;

  Lines(Reader text) {
    this.text = text;
  }

  boolean next() throws IOException {
    skipRestOfLineEnd();
    int at = next;
    boolean nuls = false;
    while (true) {
      for (; at < filled; at++) {
        char c = chars[at];
        if (c <= '\r') {
          if (c == '\n' || c == '\r') {
            returns = c == '\r' ? 1 : 0;
            return take(at, true, nuls);
          }
          nuls |= c == 0;
        }
      }
      at -= next;
      if (!fill()) {
        return filled > 0 && take(filled, false, nuls);
      }
    }
  }

  /** Returns the line's number for messages. */
  long numberInFile() {
    return number;
  }

  /** Puts a text in the line's place. */
  final boolean show(String line) {
    buffer = line.toCharArray();
    start = 0;
    end = buffer.length;
    return true;
  }

  private void skipRestOfLineEnd() throws IOException {
    if (returns > 0 && (next < filled || fill()) && chars[next] == '\n') {
      next++;
    }
    returns = 0;
  }

  private boolean take(int at, boolean withEnd, boolean nuls) {
    buffer = chars;
    start = next;
    end = at;
    next = withEnd ? at + 1 : at;
    terminated = withEnd;
    number++;
    if (nuls) {
      end = start;
      for (int i = start; i < at; i++) {
        if (chars[i] != 0) {
          chars[end++] = chars[i];
        }
      }
    }
    return true;
  }

  /** Moves what is left to the buffer's start, and reads on. */
  private boolean fill() throws IOException {
    System.arraycopy(chars, next, chars, 0, filled - next);
    filled -= next;
    next = 0;
    if (filled == chars.length) {
      if (filled >= LONGEST) {
        throw new IOException(
            "line " + (numberInFile() + 1) + " is longer than 1 MiB, so this is not a table");
      }
      chars = Arrays.copyOf(chars, 2 * filled);
    }
    int read = text.read(chars, filled, chars.length - filled);
    filled += Math.max(0, read);
    return read >= 0;
  }

  @Override
  public String toString() {
    return new String(buffer, start, end - start);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
