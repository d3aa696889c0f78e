package io.gaugeway.gauge.bq20851;

import static io.gaugeway.gauge.sbscore.Parameter.FLASH_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED1_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED2_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED3_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED4_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED5_THRESHOLD;
import static io.gaugeway.gauge.sbscore.Parameter.LED_BLINK;
import static io.gaugeway.gauge.sbscore.Parameter.LED_DELAY;
import static io.gaugeway.gauge.sbscore.Parameter.LED_FLASH;
import static io.gaugeway.gauge.sbscore.Parameter.LED_HOLD_TIME;
import static io.gaugeway.gauge.sbscore.Parameter.LED_NO_DISPLAY;

import io.gaugeway.api.Led;
import io.gaugeway.gauge.firmware.State;
import io.gaugeway.gauge.sbscore.DataFlash;
import io.gaugeway.gauge.sbscore.Gauging;
import io.gaugeway.gauge.sbscore.Option;
import io.gaugeway.gauge.sbscore.Parameter;
import io.gaugeway.gauge.sbscore.Pin;
import java.util.List;
import java.util.stream.IntStream;

/** The five LEDs, at the press of the button and while charging (Display Port). */
final class LedDisplay {
  private static final List<Parameter> THRESHOLDS =
      List.of(LED1_THRESHOLD, LED2_THRESHOLD, LED3_THRESHOLD, LED4_THRESHOLD);
  private static final int LEDS = 5;
  private static final double IDLE = -1;

  private final Gauging gauging;
  private final DataFlash flash;
  private boolean pressed;
  private boolean showsCharging;

  /** How long the present display has been on. */
  private double millis = IDLE;

  LedDisplay(Gauging gauging) {
    this.gauging = gauging;
    flash = gauging.flash;
  }

  void update(double seconds) {
    boolean wasPressed = pressed;
    boolean showedCharging = showsCharging;
    pressed = gauging.isActive(Pin.DISPLAY_BUTTON);
    boolean filling =
        gauging.measured.isCharging()
            && gauging.counter.displayPercent() < flash.get(LED5_THRESHOLD);
    showsCharging = filling && flash.isSet(Option.ECLED);
    if (showsCharging) {
      millis = (showedCharging ? millis : 0) + 1000 * seconds;
    } else if (filling || showedCharging) {
      millis = IDLE;
    } else if (millis != IDLE || (pressed && !wasPressed)) {
      millis = Math.max(0, millis) + 1000 * seconds;
      millis =
          millis > (level() - 1) * flash.plain(LED_DELAY) + flash.plain(LED_HOLD_TIME)
              ? IDLE
              : millis;
    }
  }

  /** Returns how many LEDs the charge stands for. */
  private int level() {
    int level = 1;
    while (level < LEDS
        && gauging.counter.displayPercent() > flash.get(THRESHOLDS.get(level - 1))) {
      level++;
    }
    return level;
  }

  List<Led> leds() {
    return IntStream.rangeClosed(1, LEDS).mapToObj(this::led).toList();
  }

  private Led led(int number) {
    int percent = gauging.counter.displayPercent();
    if (millis < (number - 1) * flash.plain(LED_DELAY)
        || number > level()
        || gauging.endOfDischarge.hasReached(0)) {
      return Led.OFF;
    }
    if (showsCharging) {
      return number == level() ? blinking(LED_BLINK) : Led.ON;
    }
    if (percent == 0 || gauging.counter.remainingMah() < flash.get(LED_NO_DISPLAY)) {
      return Led.OFF;
    }
    return percent <= flash.get(FLASH_THRESHOLD)
        ? blinking(LED_FLASH)
        : gauging.isCapacityAlarm() ? blinking(LED_BLINK) : Led.ON;
  }

  private Led blinking(Parameter period) {
    return new Led(true, (int) Math.round(flash.plain(period)));
  }

  void state(State state) {
    pressed = state.flag(pressed);
    showsCharging = state.flag(showsCharging);
    millis = state.number(millis);
  }
}
