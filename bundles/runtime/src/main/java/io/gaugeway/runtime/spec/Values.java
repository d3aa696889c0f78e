package io.gaugeway.runtime.spec;

import io.gaugeway.api.Setting;
import io.gaugeway.text.Names;
import io.gaugeway.text.Numbers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads one value as its setting describes it, or says what is wrong with it. */
final class Values {
  private Values() {}

  static Object read(String key, Setting setting, Node node) {
    return switch (setting.type()) {
      case INTEGER, NUMBER -> number(key, setting, node);
      case NUMBERS -> items(node).mapToDouble(item -> number(key, setting, item)).toArray();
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

  /** The setting's own unit may follow the number. */
  private static double number(String key, Setting setting, Node node) {
    String text = text(key, node).strip();
    String unit = setting.unit();
    String spelled = unit.equals("°C") ? text.replaceFirst("(?i)(deg ?|°)?C$", unit) : text;
    double value =
        Numbers.parse(
            spelled.endsWith(unit)
                ? spelled.substring(0, spelled.length() - unit.length())
                : spelled);
    boolean whole = setting.type() == Setting.Type.INTEGER;
    if (value >= setting.min() && value <= setting.max() && (!whole || value == Math.rint(value))) {
      return value;
    }
    String range =
        Numbers.plain(setting.min())
            + " to "
            + Numbers.plain(setting.max())
            + (unit.isEmpty() ? "" : " " + unit);
    throw node.origin()
        .problem(
            key
                + " cannot be "
                + Names.quoted(text)
                + ". Give a "
                + (whole ? "whole " : "")
                + "number from "
                + range
                + ".");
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
