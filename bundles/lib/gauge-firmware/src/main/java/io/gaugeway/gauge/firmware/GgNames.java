package io.gaugeway.gauge.firmware;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The names that TI's files have for a flash's values. */
final class GgNames {
  /** Where TI's tools shorten a datasheet's name. */
  private static final Map<String, String> SHORTENED =
      Map.ofEntries(
          entry("opconfig", "operationconfiguration"),
          entry("opconfigb", "operationconfigurationb"),
          entry("chginhibittemplow", "chargeinhibittemplow"),
          entry("chginhibittemphigh", "chargeinhibittemphigh"),
          entry("deltatemp", "deltatemperature"),
          entry("suspendlowtemp", "suspendtemperaturelow"),
          entry("suspendhightemp", "suspendtemperaturehigh"),
          entry("initialmaxload", "initialmaxloadcurrent"),
          entry("manufdate", "manufacturedate"),
          entry("manufname", "manufacturername"),
          entry("sernum", "serialnumber"));

  private static final String CAPITALS =
      "ot|tca|fc|cc|soc.|ok|it|ir|afe|oc|fet|ts|tc|(edv|voc|led)\\d*";

  private GgNames() {}

  /** Returns what is the same in each spelling of a name. */
  static String normal(String name) {
    String bare = name.toLowerCase(Locale.ROOT).replace("%", "percent").replaceAll("[^a-z\\d]", "");
    return SHORTENED.getOrDefault(bare, bare);
  }

  static String title(FlashLayout.Entry entry) {
    String key = FlashLayout.key(entry.parameter);
    return title(key) + (entry.aliases.contains(key + "-percent") ? " %" : "");
  }

  static String title(String key) {
    return Arrays.stream(key.split("-"))
        .map(
            word ->
                word.matches(CAPITALS)
                    ? word.toUpperCase(Locale.ROOT)
                    : Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(joining(" "))
        .replaceFirst(" Ma(h?)$", "-mA$1");
  }
}
