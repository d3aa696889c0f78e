package io.gaugeway.gauge.sbscore;

import io.gaugeway.api.part.Cells;
import io.gaugeway.gauge.firmware.ChipId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What differs between the SBS gauges that share this code. Immutable. */
public interface Chip {
  /**
   * The chip's plain figures.
   *
   * @param deviceType what ManufacturerAccess 0x0001 reads
   * @param firmware what ManufacturerAccess 0x0002 reads
   * @param lowestSenseMv the bottom of the sense input's range
   * @param highestSenseMv its top
   * @param deltaFor20Milliohms CC Delta for that sense resistor
   * @param lastCommand the highest command of its Table 3
   */
  record Figures(
      String name,
      int deviceType,
      int firmware,
      int fewestCells,
      int lowestSenseMv,
      int highestSenseMv,
      double deltaFor20Milliohms,
      int lastCommand) {
    ChipId id() {
      return new ChipId(name, deviceType, firmware);
    }
  }

  /**
   * How the chip treats the end of a discharge.
   *
   * @param edv1Percent the charge that EDV1 stands for
   * @param holdsOnlyWhenLearning whether the count waits for the voltage only while VDQ is set
   * @param leastLoadIn32ndsOfC the load below which no threshold is detected
   * @param validChargeIsUnbroken whether the 10 mAh of a valid charge must come without a break
   */
  record EdvRules(
      double edv1Percent,
      boolean holdsOnlyWhenLearning,
      int leastLoadIn32ndsOfC,
      boolean validChargeIsUnbroken) {}

  /**
   * The front end that the chip programs.
   *
   * @param fromFlash what it copies into registers 2 to 8; null for one that it leaves at zero
   * @param balanceRegister the register whose upper four bits bleed the cells
   * @param watchdogBit the status bit for a missing clock, or 0 if it needs no clock
   */
  record FrontEnd(
      String chip, List<@Nullable Parameter> fromFlash, int balanceRegister, int watchdogBit) {}

  Figures figures();

  EdvRules edvRules();

  FrontEnd frontEnd();

  FlashMap flashMap();

  List<Pin> pins();

  /** Returns a threshold: 2, 1 or 0 for EDV2, EDV1 or EDV0. It is a cell's, unless EDVV is set. */
  int edvMv(int level, DataFlash flash, CompensatedEdv compensated);

  CurrentAverage newCurrentAverage();

  Supervisor newSupervisor(Gauging gauging);

  /** Matches the flash values that only this chip has to a pack. */
  void match(DataFlash flash, Cells cells, double senseMilliohms);
}
