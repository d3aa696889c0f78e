package io.gaugeway.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Describes one key of a part. Checks, {@code gaugeway parts} and the reference all read this.
 * Immutable.
 */
public final class Setting {
  /** The forms that a value can take. */
  public enum Type {
    INTEGER,
    NUMBER,
    NUMBERS,
    TEXT,
    CHOICE,
    FILES,
    GROUP
  }

  /**
   * How a value on another temperature scale is converted to the setting's unit.
   *
   * @since 1.1
   */
  public enum Conversion {
    /** It is a temperature: 41 °F is 5 °C. */
    ABSOLUTE,

    /** It is a difference, such as a hysteresis or an offset: 9 °F is 5 °C, and so is 5 K. */
    DIFFERENCE,

    /**
     * The setting does not say, which suits any unit but °C, °F and K. Parts built for version 1.0
     * could not say, so for those units its rule still holds: a key with the word hys, hysteresis,
     * delta, offset, activation or beta is a difference.
     */
    UNSTATED
  }

  private final String name;
  private final String description;
  private final Type type;
  private String unit = "";
  private double min = Double.NEGATIVE_INFINITY;
  private double max = Double.POSITIVE_INFINITY;
  private @Nullable String defaultValue;
  private boolean required;
  private Conversion conversion = Conversion.UNSTATED;
  private List<String> choices = List.of();
  private List<String> aliases = List.of();
  private List<Setting> children = List.of();

  private Setting(String name, String description, Type type) {
    this.name = name;
    this.description = description;
    this.type = type;
  }

  /** Describes a whole number, which may be written in hex. */
  public static Setting integer(String name, String unit, long min, long max, String description) {
    return ranged(new Setting(name, description, Type.INTEGER), unit, (double) min, (double) max);
  }

  /** Describes a number. */
  public static Setting number(
      String name, String unit, double min, double max, String description) {
    return ranged(new Setting(name, description, Type.NUMBER), unit, min, max);
  }

  /** Describes a list of numbers. */
  public static Setting numbers(
      String name, String unit, double min, double max, String description) {
    return ranged(new Setting(name, description, Type.NUMBERS), unit, min, max);
  }

  /** Describes a text. */
  public static Setting text(String name, String description) {
    return new Setting(name, description, Type.TEXT);
  }

  /** Describes one of a few words. The first is the default. */
  public static Setting choice(String name, List<String> choices, String description) {
    Setting setting = new Setting(name, description, Type.CHOICE);
    setting.choices = List.copyOf(choices);
    setting.defaultValue = choices.get(0);
    return setting;
  }

  /** Describes one file that exists, or a list of them. */
  public static Setting files(String name, String description) {
    return new Setting(name, description, Type.FILES);
  }

  /** Describes a map of further settings. */
  public static Setting group(String name, List<Setting> children, String description) {
    Setting setting = new Setting(name, description, Type.GROUP);
    setting.children = List.copyOf(children);
    return setting;
  }

  private static Setting ranged(Setting setting, String unit, double min, double max) {
    setting.unit = unit;
    setting.min = min;
    setting.max = max;
    return setting;
  }

  /** Returns this setting with a default, written as in a pack file. */
  public Setting withDefault(String value) {
    Setting copy = copy();
    copy.defaultValue = value;
    return copy;
  }

  /** Returns this setting as one that must be given. */
  public Setting asRequired() {
    Setting copy = copy();
    copy.required = true;
    return copy;
  }

  /** Returns this setting with other names that it also answers to. */
  public Setting withAliases(List<String> names) {
    Setting copy = copy();
    copy.aliases = List.copyOf(names);
    return copy;
  }

  /**
   * Returns this setting as a temperature. A setting in °C, °F or K calls either this or {@link
   * #asDifference()}.
   *
   * @since 1.1
   */
  public Setting asAbsolute() {
    Setting copy = copy();
    copy.conversion = Conversion.ABSOLUTE;
    return copy;
  }

  /**
   * Returns this setting as a difference of temperatures, or as a constant in kelvin such as a B
   * value. It is converted without the scale's zero point.
   *
   * @since 1.1
   */
  public Setting asDifference() {
    Setting copy = copy();
    copy.conversion = Conversion.DIFFERENCE;
    return copy;
  }

  private Setting copy() {
    Setting copy = ranged(new Setting(name, description, type), unit, min, max);
    copy.defaultValue = defaultValue;
    copy.required = required;
    copy.conversion = conversion;
    copy.choices = choices;
    copy.aliases = aliases;
    copy.children = children;
    return copy;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public Type type() {
    return type;
  }

  /** Returns the unit, or the empty string. */
  public String unit() {
    return unit;
  }

  /**
   * Returns how a value on another temperature scale is converted.
   *
   * @since 1.1
   */
  public Conversion conversion() {
    return conversion;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public Optional<String> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  public boolean required() {
    return required;
  }

  public List<String> choices() {
    return choices;
  }

  public List<String> aliases() {
    return aliases;
  }

  public List<Setting> children() {
    return children;
  }
}
