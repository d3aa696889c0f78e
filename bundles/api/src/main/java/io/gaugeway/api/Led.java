package io.gaugeway.api;

/**
 * One LED of a battery's display.
 *
 * @param lit whether it gives light, steadily or in turns
 * @param blinkMillis how long it is on, and then off, while it blinks; else 0
 */
public record Led(boolean lit, int blinkMillis) {
  public static final Led OFF = new Led(false, 0);
  public static final Led ON = new Led(true, 0);

  /** Returns {@code on}, {@code off} or {@code blink}. */
  public String key() {
    return !lit ? "off" : blinkMillis == 0 ? "on" : "blink";
  }
}
