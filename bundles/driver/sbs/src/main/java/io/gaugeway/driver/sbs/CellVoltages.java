package io.gaugeway.driver.sbs;

import java.util.ArrayList;
import java.util.List;

/** Tells cell voltages from a maker's own words. SBS 1.1 has no place for cells. */
final class CellVoltages {
  /** No cell reads more, even when overcharged. */
  private static final int MOST_MV = 5500;

  private static final int MOST_NOMINAL_MV = 4000;
  private static final int LFP_NOMINAL_MV = 3200;
  private static final List<Integer> USUAL_NOMINAL_MV = List.of(3600, 3700);
  private static final int USUAL_CHARGING_MV = 4200;

  // Some makers give the charging voltage as the design voltage. It is a round figure per cell.
  private static final int MOST_CHARGING_MV = 4450;
  private static final int CHARGING_STEP_MV = 50;

  /** The cells and the pack are measured at different moments, and calibrated apart. */
  private static final double SUM_TOLERANCE = 0.1;

  /** An unused input may read this much, so only the design voltage makes such a word a cell. */
  private static final int STRAY_MV = 300;

  private static final int FIRST_DATA_BYTE = 4;
  private static final int CELLS_IN_DATA = 4;

  private CellVoltages() {}

  /**
   * Returns the cells among some words, or none. An ACK does not prove that words are cells, so
   * they must add up to the pack. A dead top cell adds nothing, so the design voltage decides how
   * many further words belong to them.
   */
  static List<Integer> among(List<Integer> words, double packMv, double designMv) {
    int adding = 0;
    int sum = 0;
    double leastError = packMv;
    int leastGain = designMv > 0 ? STRAY_MV : 0;
    for (int i = 0; i < words.size(); i++) {
      sum += words.get(i);
      if (Math.abs(sum - packMv) < leastError - leastGain) {
        leastError = Math.abs(sum - packMv);
        adding = i + 1;
      }
    }
    return withoutUnusedInputs(first(adding, words, packMv, designMv), designMv);
  }

  /** Zeros below the cells are unused inputs if the design voltage leaves no room for them. */
  private static List<Integer> withoutUnusedInputs(List<Integer> words, double designMv) {
    int unused = words.size() - Math.max(count(designMv, 0), mostCells(designMv));
    return designMv > 0 && unused > 0 && words.stream().limit(unused).allMatch(word -> word == 0)
        ? words.subList(unused, words.size())
        : words;
  }

  /** Returns the first words and the dead cells above them if they can be cells, or else none. */
  static List<Integer> first(int live, List<Integer> all, double packMv, double designMv) {
    List<Integer> words = all.subList(0, Math.min(all.size(), count(designMv, live)));
    int sum = 0;
    for (int millivolts : words) {
      if (millivolts > MOST_MV) {
        return List.of();
      }
      sum += millivolts;
    }
    return sum > 0 && Math.abs(sum - packMv) <= packMv * SUM_TOLERANCE ? words : List.of();
  }

  /** Returns the words where Lenovo and Sanyo put cells in ManufacturerData, the lowest first. */
  static List<Integer> wordsOfManufacturerData(byte[] data) {
    List<Integer> words = new ArrayList<>();
    if (data.length >= FIRST_DATA_BYTE + 2 * CELLS_IN_DATA) {
      for (int cell = CELLS_IN_DATA - 1; cell >= 0; cell--) {
        words.add(Smbus.wordAt(data, FIRST_DATA_BYTE + 2 * cell));
      }
    }
    return words;
  }

  /** Returns the fewest lithium cells that give a design voltage, and at least those seen. */
  static int count(double designMv, int seen) {
    if (!(designMv > 0)) {
      return seen;
    }
    int cells = Math.max(seen, 1);
    while (designMv > cells * MOST_NOMINAL_MV
        && !(designMv <= cells * MOST_CHARGING_MV && designMv % (cells * CHARGING_STEP_MV) == 0)) {
      cells++;
    }
    for (int nominal : USUAL_NOMINAL_MV) {
      // 36 V is ten cells, though nine could give it. 25.2 V may well be six.
      if (designMv % nominal == 0 && designMv != cells * USUAL_CHARGING_MV) {
        cells = Math.max(cells, (int) (designMv / nominal));
      }
    }
    boolean lfp = designMv % LFP_NOMINAL_MV == 0 && designMv % (cells * CHARGING_STEP_MV) != 0;
    return lfp ? Math.max(cells, mostCells(designMv)) : cells;
  }

  /** Returns the most lithium cells that a pack of this voltage has. */
  static int mostCells(double millivolts) {
    return (int) (millivolts / LFP_NOMINAL_MV);
  }
}
