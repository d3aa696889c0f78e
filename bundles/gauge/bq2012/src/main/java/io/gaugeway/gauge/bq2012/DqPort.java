package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.dq.DqTarget;

/**
 * Turns pulses into commands, and a register into pulses (Communicating With the bq2012, and its
 * timing specification).
 */
final class DqPort implements DqTarget {
  private static final int BREAK_MICROS = 3000;
  private static final int RECOVERY_MICROS = 1000;
  private static final int LONGEST_ONE_MICROS = 750;
  private static final int SHORTEST_ZERO_MICROS = 1500;
  private static final int LONGEST_ZERO_MICROS = 2250;
  private static final int SHORTEST_CYCLE_MICROS = 3000;

  // The chip's own pulses, within the same limits.
  private static final int ONE_MICROS = 600;
  private static final int ZERO_MICROS = 1800;

  private static final int WRITE = 0x80;

  private final Bq2012 chip;

  /**
   * How many bits have come since the last command ended; -1 after a pulse that was out of time,
   * until a break.
   */
  private int received;

  private int bits;
  private int answer;
  private int answerBits;

  DqPort(Bq2012 chip) {
    this.chip = chip;
  }

  @Override
  public void pulse(int lowMicros, int highMicros) {
    answerBits = 0;
    if (lowMicros >= BREAK_MICROS) {
      received = highMicros >= RECOVERY_MICROS ? 0 : -1;
      bits = 0;
      return;
    }
    boolean one = lowMicros <= LONGEST_ONE_MICROS;
    if (received < 0
        || lowMicros + highMicros < SHORTEST_CYCLE_MICROS
        || !(one || (lowMicros >= SHORTEST_ZERO_MICROS && lowMicros <= LONGEST_ZERO_MICROS))) {
      received = -1;
      return;
    }
    bits |= (one ? 1 : 0) << received++;
    if (received == ((bits & WRITE) == 0 ? 8 : 16)) {
      if (received == 8) {
        answer = chip.read(bits);
        answerBits = answer < 0 ? 0 : 8;
      } else {
        chip.write(bits & ~WRITE & 0xff, bits >> 8);
      }
      received = 0;
      bits = 0;
    }
  }

  @Override
  public int nextPulseMicros() {
    if (answerBits == 0) {
      return 0;
    }
    return ((answer >> (8 - answerBits--)) & 1) == 1 ? ONE_MICROS : ZERO_MICROS;
  }
}
