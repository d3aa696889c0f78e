package io.gaugeway.log;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a log's column can hold, with the words and units by which a header says so. */
@SuppressWarnings("ImmutableEnumChecker") // The sets and maps are immutable.
public enum Quantity {
  // spotless:off
  TIME("time timestamp date datetime elapsed duration zeit zeitstempel programmdauer dauer temps tiempo runtime testtime totaltime steptime unixtime epoch uptime tempo datum uhrzeit время дата 时间 時間",
      "t ts",
      "s:s sec:s secs:s second:s seconds:s ms:ms msec:ms millis:ms millisecond:ms milliseconds:ms us:us micros:us ns:ns мин:min ч:h min:min mins:min minute:min minutes:min m:min h:h hr:h hrs:h hour:h hours:h d:d day:d days:d"),
  VOLTAGE("voltage voltages volt volts potential spannung tension voltaje ewe ecell vbat vbatt vbattery vcell vpack ubat ubatt ucell tensione tensao напряжение 电压 電壓 電圧",
      "u v vol vf vbus",
      "v:V volt:V volts:V vdc:V mv:mV millivolt:mV millivolts:mV uv:uV"),
  CURRENT("current amps amperes ampere amperage strom courant corriente ibat ibatt icell ipack corrente intensite ток 电流 電流",
      "i cur curr amp im",
      "a:A amp:A amps:A ampere:A amperes:A adc:A ma:mA milliamp:mA milliamps:mA milliampere:mA ua:uA na:nA"),
  TEMPERATURE("temperature temp temperatur temperatura tbat tbatt tcell температура 温度 溫度",
      "t",
      "c:C degc:C celsius:C oc:C f:F degf:F fahrenheit:F k:K degk:K kelvin:K dk:0.1K dc:0.1C"),
  /** Says whether a row charges or discharges. */
  MODE("mode state status md zustand type direction command action phase operation режим состояние 状态 工步状态 工步类型", "", ""),
  /** A tester's own count of the net charge. */
  CHARGE("", "", "ah:Ah mah:mAh coulomb:As coulombs:As");
  // spotless:on

  final Set<String> names;

  /** Letters and stumps, which count for less than a name. */
  final Set<String> symbols;

  /** Each unit's name, by its spellings in lower case. */
  final Map<String, String> units = new LinkedHashMap<>();

  Quantity(String names, String symbols, String units) {
    this.names = words(names);
    this.symbols = words(symbols);
    for (String pair : units.isEmpty() ? new String[0] : units.split(" ", -1)) {
      this.units.put(pair.substring(0, pair.indexOf(':')), pair.substring(pair.indexOf(':') + 1));
    }
  }

  static Set<String> words(String list) {
    return list.isEmpty() ? Set.of() : Set.of(list.split(" ", -1));
  }

  /** Returns the name in options and messages. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the names of the units that the quantity can have. */
  public List<String> unitNames() {
    return units.values().stream().distinct().toList();
  }

  /** Returns what turns a value into seconds, volts, amperes, °C or ampere-hours. */
  static double factor(String unit) {
    return switch (unit) {
      case "ms", "mV", "mA", "mAh" -> 1e-3;
      case "us", "uV", "uA" -> 1e-6;
      case "As" -> 1.0 / 3600;
      case "min" -> 60;
      case "h" -> 3600;
      case "d" -> 86_400;
      case "F" -> 5.0 / 9;
      case "0.1K", "0.1C" -> 0.1;
      case "ns", "nA" -> 1e-9;
      default -> isScaled(unit) ? scaledFactor(unit) : 1;
    };
  }

  /** Returns whether a unit starts with a number, as 10mV does. */
  static boolean isScaled(String unit) {
    return !unit.isEmpty() && Character.isDigit(unit.charAt(0));
  }

  private static double scaledFactor(String unit) {
    int letter = Math.max(unit.lastIndexOf('0'), unit.lastIndexOf('1')) + 1;
    return Double.parseDouble(unit.substring(0, letter)) * factor(unit.substring(letter));
  }

  /** Returns what is added after the {@link #factor}. */
  static double offset(String unit) {
    return switch (unit) {
      case "F" -> -32 * 5.0 / 9;
      case "K", "0.1K" -> -273.15;
      default -> 0;
    };
  }
}
