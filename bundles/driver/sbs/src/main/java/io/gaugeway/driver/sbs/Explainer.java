package io.gaugeway.driver.sbs;

import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Names the standard commands of a battery that is not simulated, for a trace. It learns the units
 * from the words that pass. It marks no mistakes, since makers differ in what they allow.
 */
final class Explainer {
  /** The standard commands that are no {@link Register} (SBS 1.1, section 5.1). */
  private static final Map<Integer, String> OTHERS =
      Map.of(
          0x00,
          "ManufacturerAccess",
          0x04,
          "AtRate",
          0x05,
          "AtRateTimeToFull",
          0x06,
          "AtRateTimeToEmpty",
          0x07,
          "AtRateOK",
          0x20,
          "ManufacturerName",
          0x21,
          "DeviceName",
          0x22,
          "DeviceChemistry",
          0x23,
          "ManufacturerData");

  /** TI's gauges take their keys through the first, and some show their flash in the second. */
  private static final Set<Integer> MAY_HOLD_KEYS = Set.of(0x00, 0x23);

  private static final int WORD_BYTES = 2;
  private static final int SECONDS_PER_MINUTE = 60;

  private final int address;
  private final Map<Register, Integer> words = new EnumMap<>(Register.class);

  Explainer(int address) {
    this.address = address;
  }

  Optional<Explanation> explain(Exchange exchange) {
    List<Integer> written = exchange.written();
    if (exchange.address() != address || written.isEmpty()) {
      return Optional.empty();
    }
    int code = written.get(0);
    Optional<Register> standard =
        Arrays.stream(Register.values())
            .filter(register -> register.code == code && code <= Register.SERIAL_NUMBER.code)
            .findFirst();
    return standard
        .map(register -> nameOf(register) + value(register, exchange))
        .or(() -> Optional.ofNullable(OTHERS.get(code)))
        .map(meaning -> new Explanation(meaning, List.of(), MAY_HOLD_KEYS.contains(code)));
  }

  private static String nameOf(Register register) {
    return Arrays.stream(register.name().split("_", -1))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  private String value(Register register, Exchange exchange) {
    boolean writes = exchange.written().size() > 1;
    List<Integer> bytes =
        writes ? exchange.written().subList(1, exchange.written().size()) : exchange.read();
    if (bytes.size() < WORD_BYTES) {
      return "";
    }
    int word = bytes.get(0) | (bytes.get(1) << 8);
    if (exchange.succeeded()) {
      words.put(register, word);
    }
    return (writes ? " <- " : " -> ") + format(register, word);
  }

  private String format(Register register, int word) {
    Units units =
        new Units(
            words.getOrDefault(Register.SPECIFICATION_INFO, 0),
            (words.getOrDefault(Register.BATTERY_MODE, 0) & SbsDriver.CAPACITY_MODE) != 0,
            words.getOrDefault(Register.DESIGN_VOLTAGE, 0));
    double value = units.decode(register.unit, word);
    if (Double.isNaN(value)) {
      return "not applicable";
    }
    return switch (register.unit) {
      case PLAIN ->
          switch (register) {
            case MAX_ERROR, RELATIVE_STATE_OF_CHARGE, ABSOLUTE_STATE_OF_CHARGE -> word + " %";
            case CYCLE_COUNT, SERIAL_NUMBER -> Integer.toString(word);
            default -> String.format("0x%04x", word);
          };
      case UNSCALED -> word + (register == Register.CHARGING_CURRENT ? " mA" : " mV");
      case MINUTES -> Math.round(value / SECONDS_PER_MINUTE) + " min";
      case DECIKELVIN -> value + " °C";
      case VOLTAGE -> Math.round(value) + " mV";
      case SIGNED_CURRENT, CURRENT -> Math.round(value) + " mA";
      case CAPACITY -> Math.round(value) + " mAh";
    };
  }
}
