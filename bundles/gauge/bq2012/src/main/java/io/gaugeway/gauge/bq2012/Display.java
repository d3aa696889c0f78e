package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.Led;
import io.gaugeway.gauge.firmware.State;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The available charge as the segments and TMPGG show it (Display). */
final class Display {
  private static final int SEGMENTS = 6;
  private static final double LOAD_MV = -4;
  private static final Led BLINKING_AT_4_HZ = new Led(true, 125);

  private final Inputs inputs;
  private boolean cold;

  Display(Inputs inputs) {
    this.inputs = inputs;
  }

  /** The derating begins below 0 °C, and lasts until 10 °C. */
  void update() {
    cold = inputs.temperature < (cold ? Inputs.FROM_10 : Inputs.FROM_0);
  }

  private double share(Counters counters, Programming pins) {
    return (inputs.temperature < Inputs.FROM_MINUS_20 ? 0.5 : cold ? 0.75 : 1)
        * counters.nac
        / Math.max(1, counters.reference(pins));
  }

  int sixteenths(Counters counters, Programming pins) {
    return (int) Math.min(15, 16 * share(counters, pins));
  }

  List<Led> leds(Counters counters, Programming pins, Programming.Level disp) {
    boolean active =
        disp == Programming.Level.LOW
            || (disp == Programming.Level.FLOAT
                && (inputs.senseMv < LOAD_MV || inputs.isCharging()));
    if (!active || counters.edvf || inputs.isBatteryRemoved()) {
      return Collections.nCopies(SEGMENTS, Led.OFF);
    }
    double lit = Math.min(pins.isRelative() ? SEGMENTS - 1 : SEGMENTS, 5 * share(counters, pins));
    return IntStream.range(0, SEGMENTS)
        .mapToObj(
            segment ->
                segment == 0 && counters.edv1
                    ? BLINKING_AT_4_HZ
                    : segment == 0 || lit > segment ? Led.ON : Led.OFF)
        .toList();
  }

  void state(State state) {
    cold = state.flag(cold);
  }
}
