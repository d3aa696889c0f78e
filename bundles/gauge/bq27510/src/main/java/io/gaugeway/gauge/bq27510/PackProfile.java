package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.APPLICATION_STATUS;
import static io.gaugeway.gauge.bq27510.Parameter.AVG_I_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.AVG_P_LAST_RUN;
import static io.gaugeway.gauge.bq27510.Parameter.CYCLE_COUNT_0;
import static io.gaugeway.gauge.bq27510.Parameter.CYCLE_COUNT_1;
import static io.gaugeway.gauge.bq27510.Parameter.DESIGN_CAPACITY;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_0;
import static io.gaugeway.gauge.bq27510.Parameter.QMAX_1;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_0;
import static io.gaugeway.gauge.bq27510.Parameter.UPDATE_STATUS_1;

import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;

/**
 * What has been learned of the pack in use (SLUS948, Battery Profile Storage and Selection). It is
 * worked on in RAM, and reaches flash once the voltage allows.
 */
final class PackProfile {
  // Update Status
  static final int QMAX_LEARNED = 0x01;
  static final int RA_LEARNED = 0x02;
  static final int ENABLED = 0x04;

  /** A pack whose resistance is within this factor of a profile's is that profile's. */
  private static final double SAME_PACK = 1.2;

  final double[] ra = new double[RaTable.POINTS];
  double qmaxMah;
  int cycles;
  int status;
  double lastRunMa;
  double lastRunMw;

  private final Flash<Parameter> flash;
  private final Chemistry chemistry;
  private final byte[] scratch = new byte[RaTable.BYTES];
  private int index;
  private boolean raChanged;
  private boolean changed;

  PackProfile(Flash<Parameter> flash, Chemistry chemistry) {
    this.flash = flash;
    this.chemistry = chemistry;
    load();
  }

  /** Reads the profile that was used last, and forgets what had yet to be written. */
  void load() {
    load(flash.get(APPLICATION_STATUS) & 1);
    changed = false;
  }

  private void load(int pack) {
    index = pack;
    qmaxMah = Math.max(1, flash.get(pack == 0 ? QMAX_0 : QMAX_1));
    cycles = flash.get(pack == 0 ? CYCLE_COUNT_0 : CYCLE_COUNT_1);
    status = flash.get(pack == 0 ? UPDATE_STATUS_0 : UPDATE_STATUS_1);
    lastRunMa = flash.get(AVG_I_LAST_RUN);
    lastRunMw = flash.get(AVG_P_LAST_RUN);
    RaTable.read(flash, isUsed(pack) ? table(pack, true) : Subclass.DEF0_RA, ra);
    raChanged = false;
  }

  /** Each pack has two tables, which are written in turns. */
  private Subclass table(int pack, boolean inUse) {
    Subclass spare = pack == 0 ? Subclass.PACK0_RAX : Subclass.PACK1_RAX;
    return (RaTable.flag(flash, spare) == RaTable.IN_USE) == inUse
        ? spare
        : pack == 0 ? Subclass.PACK0_RA : Subclass.PACK1_RA;
  }

  private boolean isUsed(int pack) {
    return RaTable.flag(flash, table(pack, true)) == RaTable.IN_USE;
  }

  /** Returns the cell's resistance over a new one's. */
  double scale(double dod) {
    int point = RaTable.pointBelow(dod);
    double share =
        Math.max(
            0,
            Math.min(
                1, (dod - RaTable.dod(point)) / (RaTable.dod(point + 1) - RaTable.dod(point))));
    return Math.max(
        0.05,
        (1 - share) * ra[point] / chemistry.firstRa[point]
            + share * ra[point + 1] / chemistry.firstRa[point + 1]);
  }

  /**
   * Chooses the profile that is nearest to a measured {@link #scale}, or else gives the older one
   * to a new pack.
   */
  String select(double dod, double scale) {
    int last = index;
    double lastOff = Math.abs(Math.log(scale(dod) / scale));
    if (!isUsed(last) && !isUsed(1 - last)) {
      markRaChanged();
      return "The battery is new to the gauge, and takes profile " + index;
    }
    store();
    load(1 - last);
    double otherOff =
        isUsed(index) ? Math.abs(Math.log(scale(dod) / scale)) : Double.POSITIVE_INFINITY;
    changed = true;
    if (Math.min(lastOff, otherOff) <= Math.log(SAME_PACK)) {
      load(lastOff <= otherOff ? last : 1 - last);
      return "The battery is that of profile " + index;
    }
    RaTable.read(flash, index == 0 ? Subclass.DEF0_RA : Subclass.DEF1_RA, ra);
    // Qmax n is the maker's first value, until what another pack has taught replaces it.
    if (isUsed(index)) {
      qmaxMah = (status & QMAX_LEARNED) == 0 ? qmaxMah : Math.max(1, flash.get(DESIGN_CAPACITY));
      status &= ENABLED;
    }
    cycles = 0;
    raChanged = true;
    return "The battery is new to the gauge, and takes profile " + index;
  }

  void markChanged() {
    changed = true;
  }

  void markRaChanged() {
    changed = true;
    raChanged = true;
  }

  boolean hasChanged() {
    return changed;
  }

  void store() {
    if (!changed) {
      return;
    }
    flash.set(APPLICATION_STATUS, (flash.get(APPLICATION_STATUS) & ~1) | index);
    flash.set(index == 0 ? QMAX_0 : QMAX_1, qmaxMah);
    flash.set(index == 0 ? CYCLE_COUNT_0 : CYCLE_COUNT_1, cycles);
    flash.set(index == 0 ? UPDATE_STATUS_0 : UPDATE_STATUS_1, status);
    flash.set(AVG_I_LAST_RUN, lastRunMa);
    flash.set(AVG_P_LAST_RUN, lastRunMw);
    if (raChanged) {
      Subclass old = table(index, true);
      RaTable.write(flash, table(index, false), RaTable.UPDATED, RaTable.IN_USE, ra, scratch);
      flash.write(old.at(1), (byte) RaTable.NOT_IN_USE);
    }
    changed = false;
    raChanged = false;
  }

  void state(State state) {
    state.numbers(ra);
    qmaxMah = state.number(qmaxMah);
    cycles = state.integer(cycles);
    status = state.integer(status);
    lastRunMa = state.number(lastRunMa);
    lastRunMw = state.number(lastRunMw);
    index = state.integer(index);
    raChanged = state.flag(raChanged);
    changed = state.flag(changed);
  }
}
