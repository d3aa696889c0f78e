package io.gaugeway.driver.sbs;

import java.util.ArrayList;
import java.util.List;

/** Tells cell voltages from a maker's own words. SBS 1.1 has no place for cells. */
final class CellVoltages {
  /** No cell reads more, even when overcharged. */
  private static final int MOST_MV = 5500;

  private static final int MOST_NOMINAL_MV = 4000;
  private static final int LFP_NOMINAL_MV = 3200;

  // Some makers give the charging voltage as the design voltage. It is a round figure per cell.
  private static final int MOST_CHARGING_MV = 4450;
  private static final int CHARGING_STEP_MV = 50;

  /** The cells and the pack are measured at different moments, and calibrated apart. */
  private static final double SUM_TOLERANCE = 0.1;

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
    for (int i = 0; i < words.size(); i++) {
      sum += words.get(i);
      if (Math.abs(sum - packMv) < leastError) {
        leastError = Math.abs(sum - packMv);
        adding = i + 1;
      }
    }
    return first(adding, words, packMv, designMv);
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
    boolean lfp = designMv % LFP_NOMINAL_MV == 0 && designMv % (cells * CHARGING_STEP_MV) != 0;
    return lfp ? Math.max(cells, mostCells(designMv)) : cells;
  }

  /** Returns the most lithium cells that a pack of this voltage has. */
  static int mostCells(double millivolts) {
    return (int) (millivolts / LFP_NOMINAL_MV);
  }
}
