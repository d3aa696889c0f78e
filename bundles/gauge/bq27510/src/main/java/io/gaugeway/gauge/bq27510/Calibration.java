package io.gaugeway.gauge.bq27510;

import static io.gaugeway.gauge.bq27510.Parameter.BOARD_OFFSET;
import static io.gaugeway.gauge.bq27510.Parameter.CC_OFFSET;

import io.gaugeway.api.part.Sample;
import io.gaugeway.gauge.firmware.Flash;
import io.gaugeway.gauge.firmware.State;
import io.gaugeway.gauge.firmware.Timer;

/** The coulomb counter's offset and the board's (SLUS948, Autocalibration and BOARD_OFFSET). */
final class Calibration {
  private static final int COUNTER_SECONDS = 16;
  private static final int BOARD_SECONDS = 32;
  private static final int ABORTING_DROP_MV = 32;

  private final Flash<Parameter> flash;
  private final Measurement measured;
  private final Timer temperatureMoved = new Timer();
  private double counterSecondsLeft;
  private double boardSecondsLeft;
  private int lastMv;
  private int lastDecicelsius;

  Calibration(Flash<Parameter> flash, Measurement measured) {
    this.flash = flash;
    this.measured = measured;
  }

  /** Takes the present voltage and temperature as those of the last calibration. */
  void mark() {
    lastMv = measured.voltageMv;
    lastDecicelsius = measured.decicelsius;
  }

  void beforeSleep() {
    if (measured.decicelsius > 50 && measured.decicelsius < 450) {
      begin();
    }
  }

  private void begin() {
    counterSecondsLeft = COUNTER_SECONDS;
    mark();
  }

  void beginBoardOffset() {
    boardSecondsLeft = BOARD_SECONDS;
  }

  /** Comes after the voltage is measured, and before the current. */
  void update(Sample sample) {
    if (isCalibratingCounter()) {
      counterSecondsLeft -= sample.seconds();
      if (measured.voltageMv < lastMv - ABORTING_DROP_MV) {
        abort();
      } else if (!isCalibratingCounter() && measured.mayWriteFlash()) {
        flash.set(
            CC_OFFSET, MemoryMap.MAP.storedDefault(CC_OFFSET) + sample.senseOffsetMicrovolts());
      }
    }
    if (isCalibratingBoard()) {
      boardSecondsLeft -= sample.seconds();
      if (!isCalibratingBoard() && measured.mayWriteFlash()) {
        flash.set(BOARD_OFFSET, sample.senseMicrovolts() - sample.senseOffsetMicrovolts());
      }
    }
  }

  /** Comes after the current is measured. */
  void beginIfDrifted(double seconds) {
    boolean warmed =
        temperatureMoved.count(Math.abs(measured.decicelsius - lastDecicelsius) > 80, seconds)
            >= 60;
    if (!isCalibratingCounter()
        && Math.abs(measured.currentMa) <= 100
        && (warmed || Math.abs(measured.voltageMv - lastMv) >= 256)) {
      begin();
    }
  }

  void abort() {
    counterSecondsLeft = 0;
  }

  boolean isCalibratingCounter() {
    return counterSecondsLeft > 0;
  }

  boolean isCalibratingBoard() {
    return boardSecondsLeft > 0;
  }

  void state(State state) {
    temperatureMoved.state(state);
    counterSecondsLeft = state.number(counterSecondsLeft);
    boardSecondsLeft = state.number(boardSecondsLeft);
    lastMv = state.integer(lastMv);
    lastDecicelsius = state.integer(lastDecicelsius);
  }
}
