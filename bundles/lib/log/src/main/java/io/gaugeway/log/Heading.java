package io.gaugeway.log;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a header, taken apart.
 *
 * @param text as it is written, with the unit from a row of units
 * @param words in lower case, without the unit in brackets or after a slash
 * @param marked the words that stand in brackets or after a slash
 */
record Heading(String text, List<String> words, List<String> marked) {
  private static final int LONGEST = 100;
  private static final Pattern MARKED = Pattern.compile("[(\\[{]([^)\\]}]*)[)\\]}]|/([^/]*)$");
  private static final Pattern PREFIXED_UNIT =
      Pattern.compile(
          "(?<!\\p{Ll})[mun](?:Ah|Wh|V|A|W)(?!\\p{Ll})|(?<!\\p{L})(?:[oº]|[dD]eg)[CFK]\\b|\\bdBm?\\b|^d[VQI](?=/)");
  private static final Pattern BOUNDARY =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final Pattern TENTHS =
      Pattern.compile("(?i)(?:0[.,]1|1/10|deci)\\W*(?:deg)?\\W*([CK])(?:elvin)?");
  private static final Pattern AMPERE_HOURS =
      Pattern.compile("(?i)(?<![a-z])(m?a)(?:mp)?[ ._·-]?h(?:r|rs|our|ours)?(?![a-z])");
  private static final Pattern SPELLED_PREFIX =
      Pattern.compile(
          "(?i)(?<![\\p{L}:])(?:(m|milli|micro)[ _-]?|(u|n))"
              + "(?:(a)(?:mps?|mperes?)?|(v)(?:olts?)?|(s)(?:ecs?|econds?)?)(?!\\p{L})");

  /** Ten of a whole unit, as in (10 A), is a meter's range and no scale. */
  private static final Pattern SCALE =
      Pattern.compile("[(\\[] ?[x×*]? ?(0[.,]0{0,5}1|10{1,2}(?= ?[muµμn]\\p{L})) ?\\p{L}+[)\\]]");

  /** Names that stand out even with no space or capital beside them, as in batteryvoltage. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:voltage|current|temperature)(?!s\\b)|\\btime(?=ms\\b|sec|min)|[电電][压壓圧流]|[温溫]度|时间|時間");

  private static final Pattern CYRILLIC_UNIT =
      Pattern.compile("(?<!\\p{L})(?:(м|мк)?(В|А|с|сек)[·*]?(ч)?|(?<=°)С)(?!\\p{L})");

  /** Under these words alone, C stands for coulombs. */
  private static final Set<String> OF_CHARGE =
      Quantity.words("charge discharge capacity q total net accumulated cumulative");

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

  static Heading of(String text) {
    if (text.length() > LONGEST) {
      return new Heading(text, List.of(), List.of());
    }
    String plain =
        ACCENTS
            .matcher(
                Normalizer.normalize(
                    text.replace('µ', 'u').replace('μ', 'u').replace('º', '°'),
                    Normalizer.Form.NFKD))
            .replaceAll("");
    plain = CYRILLIC_UNIT.matcher(plain).replaceAll(Heading::latin);
    plain =
        TENTHS.matcher(plain).replaceAll(match -> " d" + match.group(1).toLowerCase(Locale.ROOT));
    plain =
        AMPERE_HOURS
            .matcher(plain)
            .replaceAll(match -> match.group(1).toLowerCase(Locale.ROOT) + "h");
    plain = NAME.matcher(plain).replaceAll(" $0 ");
    plain = SPELLED_PREFIX.matcher(plain).replaceAll(Heading::symbol);
    List<String> marked = new ArrayList<>();
    String name =
        MARKED
            .matcher(plain)
            .replaceAll(
                match -> {
                  marked.addAll(split(match.group()));
                  return " ";
                });
    List<String> words = split(name);
    if (!words.isEmpty() && OF_CHARGE.containsAll(words) && !plain.contains("°")) {
      marked.replaceAll(unit -> unit.equals("c") || unit.equals("as") ? "coulomb" : unit);
    }
    return new Heading(text, words, marked);
  }

  private static String latin(MatchResult unit) {
    return unit.group(2) == null
        ? "C"
        : (unit.group(1) == null ? "" : unit.group(1).equals("м") ? "m" : "u")
            + "VAs".charAt("ВАс".indexOf(unit.group(2).charAt(0)))
            + (unit.group(3) == null ? "" : "h");
  }

  /** Writes mAmps, "M A" and "milli amperes" as ma. */
  private static String symbol(MatchResult unit) {
    String prefix = requireNonNullElse(unit.group(1), unit.group(2)).toLowerCase(Locale.ROOT);
    return (prefix.equals("micro") ? "u" : prefix.substring(0, 1))
        + (unit.group(3) != null ? "a" : unit.group(4) != null ? "v" : "s");
  }

  private static List<String> split(String text) {
    String spaced =
        PREFIXED_UNIT
            .matcher(text)
            .replaceAll(match -> " " + match.group().toLowerCase(Locale.ROOT) + " ");
    return BOUNDARY
        .splitAsStream(spaced)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Returns the unit that the heading gives a quantity, such as mV or 10mV, or null. */
  @Nullable String unit(Quantity quantity) {
    for (String word : marked) {
      if (quantity.units.containsKey(word)) {
        Matcher scale = SCALE.matcher(quantity == Quantity.TEMPERATURE ? "" : text);
        return (scale.find() ? scale.group(1).replace(',', '.') : "") + quantity.units.get(word);
      }
    }
    for (int i = words.size() - 1; i >= 0; i--) {
      String word = words.get(i);
      // "Voltage" in millivolts is often headed V or Volt, and "Min Time" is not in minutes.
      boolean isName =
          quantity == Quantity.VOLTAGE
              && ((i == 0 && word.equals("v"))
                  || (word.equals("volt") && !words.contains("voltage")));
      boolean isPlace =
          (i == words.size() - 1 && !text.matches(".*\\[\\d+]"))
              || (word.length() > 1 && !word.equals("min"));
      // BioLogic's Ns counts sequences.
      boolean isCount = word.equals("ns") && words.size() == 1;
      if (isPlace && !isName && !isCount && quantity.units.containsKey(word)) {
        return quantity.units.get(word);
      }
    }
    return null;
  }

  boolean hasAny(Set<String> wanted) {
    return !Collections.disjoint(words, wanted) || !Collections.disjoint(marked, wanted);
  }

  /** Returns whether the heading names a sensor or a cell by number. */
  boolean isNumbered() {
    return words.stream().anyMatch(word -> Character.isDigit(word.charAt(0)));
  }
}
