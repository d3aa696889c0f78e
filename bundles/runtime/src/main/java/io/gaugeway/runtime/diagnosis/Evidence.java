package io.gaugeway.runtime.diagnosis;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Field;
import io.gaugeway.api.ReadOut;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A read-out as the rules ask it. A number that the battery does not tell is NaN. */
record Evidence(ReadOut readOut) {
  /** What the cells are, as far as it matters to their voltages. */
  enum Chemistry {
    LITHIUM_ION,
    LITHIUM_IRON_PHOSPHATE,
    /** Lithium cells that may be either. */
    LITHIUM,
    OTHER
  }

  // One cell's design voltage: below the first it is not lithium, and below the second it is LFP.
  private static final double LEAST_LITHIUM_MV = 2900;
  private static final double MOST_LFP_MV = 3450;

  // One lithium-ion cell's voltages.
  private static final double LEAST_LITHIUM_ION_MV = 3550;
  private static final double USUAL_DESIGN_MV = 3700;
  private static final double HIGHEST_NOMINAL_MV = 4150;
  private static final double USUAL_CHARGING_MV = 4300;

  /** No LFP cell in working order is above this. */
  private static final double HIGHEST_LFP_MV = 3750;

  double get(Field field) {
    return readOut.reading().get(field).orElse(Double.NaN);
  }

  List<Integer> cellsMv() {
    return readOut.reading().cellsMv();
  }

  private Optional<Object> detail(String key) {
    return readOut.details().stream()
        .filter(detail -> detail.key().equals(key))
        .findFirst()
        .map(Detail::value);
  }

  double number(String key) {
    return detail(key).orElse("") instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  Optional<String> text(String key) {
    return detail(key)
        .filter(String.class::isInstance)
        .map(String::valueOf)
        .filter(text -> !text.isBlank() && !text.equals("none"));
  }

  boolean isTrue(String key) {
    return detail(key).equals(Optional.of(true));
  }

  boolean isFalse(String key) {
    return detail(key).equals(Optional.of(false));
  }

  /** Returns the number of cells in series. */
  double series() {
    double told = number("series_cells");
    if (told >= 1) {
      return told;
    }
    return cellsMv().isEmpty() ? seriesByDesign() : cellsMv().size();
  }

  /** Some makers give the charging voltage as the design voltage, such as 17600 mV for 4 cells. */
  private double seriesByDesign() {
    double designMv = number("design_mv");
    double byNominal = Math.rint(designMv / USUAL_DESIGN_MV);
    double byCharging = Math.rint(designMv / USUAL_CHARGING_MV);
    boolean isCharging =
        text("chemistry").orElse("").matches("(?i)LI-?(ON|ION|P|PO|POLY)")
            && designMv / byNominal < LEAST_LITHIUM_ION_MV
            && designMv / byCharging > HIGHEST_NOMINAL_MV;
    double series = isCharging ? byCharging : byNominal;
    return series >= 1 ? series : Double.NaN;
  }

  Chemistry chemistry() {
    String name = text("chemistry").orElse("").toUpperCase(Locale.ROOT);
    double designMv = number("design_mv") / series();
    if (name.startsWith("NI") || name.startsWith("PB") || name.startsWith("LEAD")) {
      return Chemistry.OTHER;
    }
    if (name.contains("FE") || name.contains("LFP")) {
      return Chemistry.LITHIUM_IRON_PHOSPHATE;
    }
    if (designMv >= LEAST_LITHIUM_MV) {
      return designMv <= MOST_LFP_MV ? Chemistry.LITHIUM_IRON_PHOSPHATE : Chemistry.LITHIUM_ION;
    }
    if (designMv > 0 && !name.startsWith("L")) {
      return Chemistry.OTHER;
    }
    return name.startsWith("L") || cellsMv().stream().anyMatch(mv -> mv > HIGHEST_LFP_MV)
        ? Chemistry.LITHIUM_ION
        : Chemistry.LITHIUM;
  }
}
