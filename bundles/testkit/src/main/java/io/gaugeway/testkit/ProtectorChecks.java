package io.gaugeway.testkit;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.AfeRegisters;

/**
 * Checks a simulated protector that has its status in register 0, and its FETs and latch in
 * register 1. Its sense resistor is 10 mΩ and its limits are at their lowest.
 */
public final class ProtectorChecks {
  private static final int STATUS = 0x00;
  private static final int OUTPUTS = 0x01;
  private static final int CLEAR_LATCH = 0x01;
  private static final double MARGIN_AMPS = 0.1;
  private static final double MEAN_AMPS_OF_A_TRIP = 0.01;

  private ProtectorChecks() {}

  /**
   * Fails unless the chip trips at a current, and holds the FETs off until its latch is toggled.
   *
   * @param fetsOn the value of register 1 that turns both FETs on
   * @param tripAmps positive in a charge
   * @param status what register 0 must then hold
   */
  public static void assertLatchesAt(Afe afe, int fetsOn, double tripAmps, int status) {
    AfeRegisters chip = requireNonNull(afe.registers());
    double sign = Math.signum(tripAmps);
    double allowedAmps = tripAmps - sign * MARGIN_AMPS;
    chip.write(OUTPUTS, fetsOn);
    assertEquals(allowedAmps, afe.conduct(allowedAmps));
    assertEquals(0, chip.read(STATUS));

    assertEquals(0, afe.conduct(tripAmps + sign * MARGIN_AMPS), MEAN_AMPS_OF_A_TRIP);
    assertEquals(status, chip.read(STATUS));
    assertEquals(0, Math.abs(afe.conduct(sign)), "the trip must be latched");

    chip.write(OUTPUTS, fetsOn | CLEAR_LATCH);
    chip.write(OUTPUTS, fetsOn);
    assertEquals(0, chip.read(STATUS));
    assertEquals(sign, afe.conduct(sign));
  }
}
