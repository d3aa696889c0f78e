package io.gaugeway.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** Tells GBK, Windows-1251 and Windows-1252 apart, by where a text's bytes above 127 stand. */
final class CodePage {
  private static final Pattern HIGH = Pattern.compile("[\\x80-\\xff]");

  /** GBK's symbols and common characters. Between two Latin letters, it is DURAÇÃO or the like. */
  private static final Pattern CHINESE =
      Pattern.compile(
          "[\\xa1-\\xa9][\\xa1-\\xfe]|(?!(?<=[A-Za-z])..[A-Za-z])[\\xb0-\\xd7][\\xa1-\\xfe]");

  /** Frequent in GBK. Russian has nothing here but Ё, °, ё and №, which are left out. */
  private static final Pattern NOT_RUSSIAN =
      Pattern.compile("[\\xa1-\\xbf&&[^\\xa8\\xb0\\xb8\\xb9]]");

  /** An accented letter stands beside a plain one, or is one of à, è, é, × and Ø alone. */
  private static final Pattern ACCENTED =
      Pattern.compile(
          "(?<=[A-Za-z])[\\xc0-\\xff]|[\\xc0-\\xff](?=[A-Za-z])|(?<![\\xc0-\\xff])[\\xe0\\xe8\\xe9\\xd7\\xd8](?![\\xc0-\\xff])");

  private static final Pattern LETTER = Pattern.compile("[\\xc0-\\xff]");
  private static final double LEAST_CHINESE_SHARE = 0.8;

  private CodePage() {}

  /** Returns the code page of a text that is not Unicode, given its first bytes. */
  static Charset of(byte[] start) {
    String bytes = new String(start, ISO_8859_1);
    boolean isChinese =
        2 * count(CHINESE, bytes) >= LEAST_CHINESE_SHARE * count(HIGH, bytes)
            && count(NOT_RUSSIAN, bytes) > 0;
    if (isChinese && Charset.isSupported("GBK")) {
      return Charset.forName("GBK");
    }
    return Charset.forName(
        count(LETTER, bytes) > 2 * count(ACCENTED, bytes) ? "windows-1251" : "windows-1252");
  }

  private static double count(Pattern pattern, String bytes) {
    return (double) pattern.matcher(bytes).results().count();
  }
}
