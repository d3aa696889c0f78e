package io.gaugeway.gauge.estimator.charge;

import io.gaugeway.gauge.estimator.charge.ReportedCharge.End;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Finds the end of a charge and the cut-off from voltage and current alone. */
final class EndDetector {
  /** A cell this near to its charging voltage is being held at it. */
  private static final double HELD_MV = 30;

  private static final double TAPER_SECONDS = 30;

  /** An end holds until this much charge has flowed the other way. */
  private static final double RELEASE_CHARGE = 0.005;

  /** A peak that touches the cut-off with more than this left does not make the cell empty. */
  private static final double NEARLY_EMPTY_PERCENT = 8;

  /** A load may stop at the cut-off within a sample, whose mean is then a little above it. */
  private static final double CUTOFF_SLACK = 1.01;

  private final double emptyMv;
  private final double fullMv;
  private final double taperRate;
  private End end = End.NEITHER;
  private double taperSeconds;
  private double chargeSinceEnd;

  /** Whether the cut-off was touched by a peak, and holds only as long as that. */
  private boolean passing;

  EndDetector(double emptyMv, double fullMv, double taperRate) {
    this.emptyMv = emptyMv;
    this.fullMv = fullMv;
    this.taperRate = taperRate;
  }

  End end() {
    return end;
  }

  boolean isHeld(double highestMv) {
    return highestMv >= fullMv - HELD_MV;
  }

  /**
   * Takes a sample, and returns whether a charge has just ended.
   *
   * @param lastingRate the current of the last minutes
   */
  boolean take(
      double seconds,
      double rate,
      double lastingRate,
      double lowestMv,
      double highestMv,
      double percent) {
    double charge = rate * seconds / CellTables.SECONDS_AN_HOUR;
    chargeSinceEnd = Math.max(0, chargeSinceEnd + (end == End.FULL ? -charge : charge));
    if (chargeSinceEnd > RELEASE_CHARGE || passing) {
      end = End.NEITHER;
    }
    passing = false;
    boolean nearlyEmpty = percent <= NEARLY_EMPTY_PERCENT;
    if (lowestMv <= emptyMv * (nearlyEmpty ? CUTOFF_SLACK : 1) && rate <= taperRate) {
      passing = !nearlyEmpty;
      reach(End.EMPTY);
      return false;
    }
    boolean tapered = isHeld(highestMv) && Math.abs(rate) <= taperRate && lastingRate > -taperRate;
    taperSeconds = tapered ? taperSeconds + seconds : 0;
    if (taperSeconds < TAPER_SECONDS) {
      return false;
    }
    boolean isNew = end != End.FULL;
    reach(End.FULL);
    return isNew;
  }

  void reach(End reached) {
    end = reached;
    chargeSinceEnd = 0;
  }

  void save(DataOutput out) throws IOException {
    out.writeByte(end.ordinal());
    out.writeBoolean(passing);
    Doubles.write(out, taperSeconds, chargeSinceEnd);
  }

  void restore(DataInput in) throws IOException {
    end = End.values()[Doubles.readUpTo(in, End.values().length - 1)];
    passing = in.readBoolean();
    taperSeconds = Doubles.read(in);
    chargeSinceEnd = Doubles.read(in);
  }
}
