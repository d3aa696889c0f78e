package io.gaugeway.gauge.bq20851;

import static io.gaugeway.gauge.sbscore.Parameter.AFE_BRNOUT_SHUTDN;
import static io.gaugeway.gauge.sbscore.Parameter.AFE_OVER_CURR_CHG;
import static io.gaugeway.gauge.sbscore.Parameter.AFE_OVER_CURR_DELAY;
import static io.gaugeway.gauge.sbscore.Parameter.AFE_OVER_CURR_DSG;
import static io.gaugeway.gauge.sbscore.Parameter.AFE_SHORT_CIRCUIT_DELAY;
import static io.gaugeway.gauge.sbscore.Parameter.AFE_SHORT_CIRC_THRESH;
import static io.gaugeway.gauge.sbscore.Parameter.BATTERY_LOW;
import static io.gaugeway.gauge.sbscore.Parameter.EDV0;
import static io.gaugeway.gauge.sbscore.Parameter.EDV1;
import static io.gaugeway.gauge.sbscore.Parameter.EDV1_MINIMUM;
import static io.gaugeway.gauge.sbscore.Parameter.EDV2;
import static io.gaugeway.gauge.sbscore.Parameter.EMF;
import static io.gaugeway.gauge.sbscore.Parameter.FAST_CHARGING_CURRENT;
import static io.gaugeway.gauge.sbscore.Parameter.OVERCURRENT_MARGIN;
import static io.gaugeway.gauge.sbscore.Parameter.PRECHARGE_VOLTAGE;

import io.gaugeway.api.part.Cells;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.gauge.sbscore.Chip;
import io.gaugeway.gauge.sbscore.CompensatedEdv;
import io.gaugeway.gauge.sbscore.CurrentAverage;
import io.gaugeway.gauge.sbscore.DataFlash;
import io.gaugeway.gauge.sbscore.FlashMap;
import io.gaugeway.gauge.sbscore.Gauging;
import io.gaugeway.gauge.sbscore.Option;
import io.gaugeway.gauge.sbscore.PackMaker;
import io.gaugeway.gauge.sbscore.Pin;
import io.gaugeway.gauge.sbscore.Supervisor;
import java.util.Arrays;
import java.util.List;

/** What sets the bq20851 apart in the gauging that it shares. */
final class Bq20851 implements Chip {
  private static final Figures FIGURES =
      new Figures("bq20851", 0x5173, 0x0120, 3, -300, 1000, 559_900, 0x3f);
  private static final EdvRules EDV_RULES = new EdvRules(0, false, 0, false);
  private static final FrontEnd BQ29311 =
      new FrontEnd(
          "bq29311",
          Arrays.asList(
              AFE_BRNOUT_SHUTDN,
              AFE_OVER_CURR_DSG,
              AFE_OVER_CURR_CHG,
              AFE_OVER_CURR_DELAY,
              null,
              AFE_SHORT_CIRC_THRESH,
              AFE_SHORT_CIRCUIT_DELAY),
          6,
          0);

  @Override
  public Figures figures() {
    return FIGURES;
  }

  @Override
  public EdvRules edvRules() {
    return EDV_RULES;
  }

  @Override
  public FrontEnd frontEnd() {
    return BQ29311;
  }

  @Override
  public FlashMap flashMap() {
    return MemoryMap.MAP;
  }

  @Override
  public List<Pin> pins() {
    return List.of(Pin.DISPLAY_BUTTON, Pin.FULL_RESET, Pin.PARTIAL_RESET);
  }

  /** EDV0 is always fixed, and a compensated EDV1 has a floor (EDV Thresholds and Near Full). */
  @Override
  public int edvMv(int level, DataFlash flash, CompensatedEdv compensated) {
    if (level == 0 || !flash.isSet(Option.CEDV)) {
      return flash.get(level == 2 ? EDV2 : level == 1 ? EDV1 : EDV0);
    }
    int computed =
        compensated.millivolts(flash.get(EMF), level == 2 ? flash.plain(BATTERY_LOW) : 0);
    return level == 2 ? computed : Math.max(computed, flash.get(EDV1_MINIMUM));
  }

  @Override
  public CurrentAverage newCurrentAverage() {
    return new MinuteAverage();
  }

  @Override
  public Supervisor newSupervisor(Gauging gauging) {
    return new Bq20851Supervisor(gauging);
  }

  @Override
  public void match(DataFlash flash, Cells cells, double senseMilliohms) {
    CellsRating rating = cells.rating();
    flash.set(EDV1, cells.dischargeCurveMv(PackMaker.TYPICAL_C_RATE, PackMaker.LAST_PERCENT));
    flash.set(EDV1_MINIMUM, flash.get(EDV1));
    flash.set(EDV0, (flash.get(EDV1) + rating.cutoffMv()) / 2);
    flash.scale(PRECHARGE_VOLTAGE, rating.series() / 3.0);
    flash.set(
        OVERCURRENT_MARGIN,
        rating.capacityMah() * PackMaker.OVERLOAD_C_RATE - flash.get(FAST_CHARGING_CURRENT));
    PackMaker.matchAfeTrip(flash, AFE_OVER_CURR_DSG, senseMilliohms);
    PackMaker.matchAfeTrip(flash, AFE_OVER_CURR_CHG, senseMilliohms);
  }
}
