package io.gaugeway.runtime.chain;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Kind;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * What the read-out of a probed pack adds: the cells' rating, and the front end's last sample
 * before a gauge has filtered it. A gauge may hide a small current, or a top cell that reads 0.
 */
final class ProbedSample {
  private ProbedSample() {}

  static List<Detail> details(Wiring wiring, Sample sample) {
    if (!wiring.has(Kind.AFE) || !wiring.has(Kind.CELLS) || wiring.missingSample() != null) {
      return List.of();
    }
    CellsRating rating = wiring.cells().rating();
    double milliohms = wiring.afe().senseMilliohms();
    List<Detail> details = new ArrayList<>();
    details.add(number("rated_series", "Cells in series", rating.series(), ""));
    details.add(number("rated_mah", "Rated capacity", rating.capacityMah(), "mAh"));
    details.add(number("rated_cutoff_mv", "A cell is empty at", rating.cutoffMv(), "mV"));
    details.add(number("rated_full_mv", "A cell is full at", rating.fullMv(), "mV"));
    for (int cell = 1; cell <= rating.series(); cell++) {
      details.add(
          number("sample_cell_" + cell + "_mv", "Cell " + cell, sample.cellMv(cell - 1), "mV"));
    }
    details.add(number("sense_microohm", "Sense resistor", 1000 * milliohms, "µΩ"));
    details.add(number("sample_ma", "Sampled current", sample.senseMicrovolts() / milliohms, "mA"));
    if (!ambientStandsIn(wiring, sample)) {
      double hottest = celsius(wiring, sample, sample.thermistorOhms());
      double coldest = celsius(wiring, sample, sample.coldestThermistorOhms());
      details.add(number("hottest_millicelsius", "Hottest sensor", 1000 * hottest, "m°C"));
      details.add(number("coldest_millicelsius", "Coldest sensor", 1000 * coldest, "m°C"));
    }
    return details;
  }

  private static double celsius(Wiring wiring, Sample sample, double ohms) {
    return wiring.has(Kind.THERMISTOR) ? wiring.thermistor().celsius(ohms) : sample.dieCelsius();
  }

  /** A front end that was given no temperature channel reports exactly the ambient temperature. */
  private static boolean ambientStandsIn(Wiring wiring, Sample sample) {
    double ambient = wiring.ambientCelsius();
    return wiring.afe().source() == Source.HARDWARE
        && !wiring
            .spec()
            .section(Kind.AFE)
            .orElseThrow()
            .values()
            .entries()
            .containsKey("temperature")
        && (wiring.has(Kind.THERMISTOR)
            ? sample.thermistorOhms() == wiring.thermistor().ohms(ambient)
            : sample.dieCelsius() == ambient);
  }

  private static Detail number(String key, String label, double value, String unit) {
    Long rounded = Double.isFinite(value) ? Long.valueOf(Math.round(value)) : null;
    return new Detail(key, label, rounded, unit);
  }
}
