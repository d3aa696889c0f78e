package io.gaugeway.gauge.estimator;

import io.gaugeway.api.part.CellProfile;
import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The cells that the gauge was set up for.
 *
 * @param modelChecksum tells two models of one rating apart, as after a new {@code fit}
 */
record CellDesign(CellsRating rating, double modelChecksum) {
  private static final double ROOM_CELSIUS = 25;
  private static final double PULSE_SECONDS = 10;

  /** Looks at the pack's cells, and refuses those that the gauge cannot serve. */
  static CellDesign of(Settings settings, PartContext context) {
    CellsRating rating = context.cells().rating();
    if (rating.series() > Sample.MAX_CELLS) {
      throw settings.problem(
          "type",
          "the estimator gauges 1 to "
              + Sample.MAX_CELLS
              + " cells in series, not "
              + rating.series()
              + ". Change the cells.");
    }
    CellProfile profile = profile(settings, context);
    double checksum = profile.capacityMah();
    for (int percent = 0; percent <= 100; percent += 10) {
      checksum +=
          profile.openCircuitMv(percent) + profile.milliohms(percent, ROOM_CELSIUS, PULSE_SECONDS);
    }
    return new CellDesign(rating, checksum);
  }

  static CellProfile profile(Settings settings, PartContext context) {
    Cells cells = context.cells();
    return cells
        .profile()
        .orElseThrow(
            () ->
                settings.problem(
                    "type",
                    "the estimator needs a model of the cells' voltage and resistance, and these "
                        + cells.rating().chemistry()
                        + " cells give none. Use cells of the type lithium-ion, or another gauge."));
  }

  void save(DataOutput out) throws IOException {
    out.writeInt(rating.series());
    out.writeDouble(rating.capacityMah());
    out.writeDouble(rating.nominalMv());
    out.writeDouble(modelChecksum);
  }

  /**
   * Reads what {@link #save} wrote, and returns whether the model is the same too.
   *
   * @throws IOException if the cells differ in number or size
   */
  boolean checkSaved(DataInput in) throws IOException {
    int series = in.readInt();
    double capacityMah = in.readDouble();
    double nominalMv = in.readDouble();
    double checksum = in.readDouble();
    if (series != rating.series() || capacityMah != rating.capacityMah()) {
      throw new IOException(
          "it is that of "
              + describe(series, capacityMah)
              + ", and this pack has "
              + describe(rating.series(), rating.capacityMah()));
    }
    return nominalMv == rating.nominalMv() && checksum == modelChecksum;
  }

  private static String describe(int series, double capacityMah) {
    return series + " in series of " + Math.round(capacityMah) + " mAh";
  }
}
