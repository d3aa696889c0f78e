package io.gaugeway.runtime.spec;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Setting;
import io.gaugeway.text.Measure;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one value as its setting describes it, or says what is wrong with it. */
final class Values {
  /** How a part built for API 1.0, which cannot state a conversion, marks a difference. */
  private static final Pattern DIFFERENCE_IN_API_1_0 =
      Pattern.compile("\\b(?:hys|hysteresis|delta|offset|activation|beta)\\b");

  /** Of a whole number, 5.000 is more often five thousand than five. */
  private static final Pattern POINT_BEFORE_ZEROS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000(?![\\deE]).*");

  private Values() {}

  static Object read(String key, Setting setting, Node node) {
    return switch (setting.type()) {
      case INTEGER, NUMBER -> number(key, setting, node);
      case NUMBERS -> numbers(key, setting, node);
      case TEXT -> text(key, node);
      case CHOICE -> choice(key, setting, node);
      case FILES -> files(key, node);
      case GROUP -> new CheckedSettings(key + ".", Node.Mapping.of(node, key), setting.children());
    };
  }

  private static Stream<Node> items(Node node) {
    return node instanceof Node.Sequence list ? list.items().stream() : Stream.of(node);
  }

  private static String text(String key, Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw node.origin().problem(key + " takes one value, not a list or a map.");
  }

  /** Takes a number in the setting's unit, or followed by any unit of the same quantity. */
  private static double number(String key, Setting setting, Node node) {
    String text = text(key, node).strip();
    try {
      Measure measure = Measure.parse(text).orElseThrow(() -> unfit(setting));
      double value =
          isDifference(setting)
              ? measure.asDifferenceIn(setting.unit())
              : measure.in(setting.unit());
      boolean whole = setting.type() == Setting.Type.INTEGER;
      if (!fits(value, setting) || (whole && value != Math.rint(value))) {
        throw unfit(setting);
      }
      if (whole
          && POINT_BEFORE_ZEROS.matcher(text).matches()
          && fits(1000 * value, setting)
          && value == measure.number().doubleValue()) {
        throw new IllegalArgumentException(
            "The point could be a decimal or a thousands mark. Write "
                + Numbers.plain(value)
                + " or "
                + Numbers.plain(1000 * value)
                + ".");
      }
      return value;
    } catch (IllegalArgumentException e) {
      String fix = requireNonNull(e.getMessage());
      throw node.origin()
          .problem(
              key
                  + " cannot be "
                  + Names.quoted(text)
                  + ". "
                  + Character.toUpperCase(fix.charAt(0))
                  + fix.substring(1));
    }
  }

  private static boolean isDifference(Setting setting) {
    return switch (setting.conversion()) {
      case ABSOLUTE -> false;
      case DIFFERENCE -> true;
      case UNSTATED -> DIFFERENCE_IN_API_1_0.matcher(setting.name()).find();
    };
  }

  private static boolean fits(double value, Setting setting) {
    return value >= setting.min() && value <= setting.max();
  }

  private static IllegalArgumentException unfit(Setting setting) {
    return new IllegalArgumentException(
        "Give a "
            + (setting.type() == Setting.Type.INTEGER ? "whole " : "")
            + "number from "
            + Numbers.plain(setting.min())
            + " to "
            + Numbers.plain(setting.max())
            + (setting.unit().isEmpty() ? "" : " " + setting.unit())
            + ".");
  }

  private static double[] numbers(String key, Setting setting, Node node) {
    if (node instanceof Node.Scalar scalar && scalar.text().contains(",")) {
      throw node.origin()
          .problem(
              key
                  + " cannot be "
                  + Names.quoted(scalar.text())
                  + ". Put a list in brackets, as in [1.5, 2].");
    }
    return items(node).mapToDouble(item -> number(key, setting, item)).toArray();
  }

  private static String choice(String key, Setting setting, Node node) {
    String word = text(key, node).strip().toLowerCase(Locale.ROOT);
    if (!setting.choices().contains(word)) {
      throw node.origin()
          .problem(
              key
                  + " cannot be "
                  + Names.quoted(word)
                  + ". Choose from "
                  + String.join(", ", setting.choices())
                  + ".");
    }
    return word;
  }

  private static Path[] files(String key, Node node) {
    Path[] files = items(node).map(item -> file(key, item)).toArray(Path[]::new);
    if (files.length == 0) {
      throw node.origin().problem(key + " is empty. Name a file.");
    }
    return files;
  }

  private static Path file(String key, Node node) {
    Path file = node.origin().resolve(text(key, node));
    if (!Files.exists(file)) {
      throw node.origin().problem("there is no file " + file + ". Check the path.");
    }
    return file;
  }
}
