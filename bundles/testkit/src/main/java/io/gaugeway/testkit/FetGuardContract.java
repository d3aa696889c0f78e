package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.InputException;
import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.afe.ChipDriver;
import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.afe.Trip;
import io.gaugeway.testkit.ChipUnderTest.Fets;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * What a chip's driver must do for the FET guard to keep its cells safe, as tests. They run the
 * driver as on hardware, with its own simulation behind the I2C adapter, and judge by the current
 * that the simulated FETs pass.
 */
public final class FetGuardContract {
  /** The guard acts on a stall after 3 s. The rest is for a busy machine. */
  private static final int PATIENCE_SECONDS = 8;

  /** How far above its limit a current is drawn, for a chip to trip. */
  private static final double OVERLOAD_RATIO = 1.01;

  private final TestKit kit;
  private final PackDefinition pack;

  private FetGuardContract(TestKit kit, PackDefinition pack) {
    this.kit = kit;
    this.pack = pack;
  }

  /**
   * Returns the tests, for a {@code @TestFactory} method. They take about five seconds.
   *
   * @param kit from {@link HardwareAfeKit#start}
   * @param pack its front end comes from a {@link GuardedAfeFactory} that has a simulation, with an
   *     overcurrent limit within the chip's range
   */
  public static Stream<DynamicTest> tests(TestKit kit, PackDefinition pack) {
    FetGuardContract contract = new FetGuardContract(kit, pack);
    return Stream.of(
        contract.test("identifying the chip changes nothing", FetGuardContract::identifies),
        contract.test("a FET is on only when asked for", FetGuardContract::obeys),
        DynamicTest.dynamicTest("no FET is on if a limit was not written", contract::readsBack),
        contract.test("a trip holds until the guard retries", FetGuardContract::holdsTrip),
        contract.test("the FETs are off after a silence", FetGuardContract::survivesSilence),
        contract.test("the FETs are off while samples stall", FetGuardContract::survivesStall),
        contract.test("the FETs are off after closing", FetGuardContract::closes),
        contract.test(
            "the limits are written again after a reset", FetGuardContract::survivesReset));
  }

  private DynamicTest test(String name, ThrowingConsumer<FetGuardRig> body) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          try (FetGuardRig rig = new FetGuardRig(kit, pack)) {
            body.accept(rig);
          }
        });
  }

  private static void switchOn(FetGuardRig rig) throws Exception {
    rig.afe().open();
    rig.afe().setFets(true, true);
    sampleUntil(rig, Fets.BOTH);
  }

  private static void sampleUntil(FetGuardRig rig, Fets wanted) throws Exception {
    Waiting.await(
        "samples come, and these FETs are on: " + wanted,
        PATIENCE_SECONDS,
        () -> rig.sample() && rig.chip().fets() == wanted);
  }

  private static void identifies(FetGuardRig rig) throws IOException {
    byte[] before = rig.chip().state();
    rig.newDriver().identify(rig.chip());
    assertArrayEquals(before, rig.chip().state(), "identify must change no register");
  }

  private static void obeys(FetGuardRig rig) throws Exception {
    rig.afe().open();
    sampleUntil(rig, Fets.NONE);
    assertFalse(rig.chip().hasConducted(), "setting the chip up must turn no FET on");
    rig.afe().setFets(true, false);
    sampleUntil(rig, Fets.CHARGE);
    rig.afe().setFets(false, true);
    sampleUntil(rig, Fets.DISCHARGE);
    rig.afe().setFets(false, false);
    sampleUntil(rig, Fets.NONE);
  }

  /** Loses each write of the set-up in turn. One that is no limit may be lost unnoticed. */
  private void readsBack() throws Exception {
    List<String> writes;
    List<Object> protection;
    try (FetGuardRig sound = new FetGuardRig(kit, pack)) {
      sound.afe().open();
      writes = sound.chip().writes();
      sound.afe().setFets(true, true);
      sampleUntil(sound, Fets.BOTH);
      protection = sound.chip().protection();
    }
    assertFalse(writes.isEmpty(), "program must write the limits");
    for (String write : writes) {
      try (FetGuardRig rig = new FetGuardRig(kit, pack)) {
        rig.chip().lose(write);
        try {
          rig.afe().open();
        } catch (InputException refused) {
          assertFalse(rig.chip().hasConducted(), "a FET was on before the limits were read back");
          continue;
        }
        rig.afe().setFets(true, true);
        assertOffOrProtected(rig, protection, "that the write of " + write + " was lost");
      }
    }
  }

  private static void assertOffOrProtected(FetGuardRig rig, List<Object> protection, String event) {
    // The guard's thread must not switch between the two looks.
    synchronized (rig.chip()) {
      assertTrue(
          rig.chip().fets() == Fets.NONE || rig.chip().protection().equals(protection),
          "a FET is on with other limits: verifyLimits must notice " + event);
    }
  }

  private static void holdsTrip(FetGuardRig rig) throws IOException {
    ChipUnderTest chip = rig.chip();
    ChipDriver driver = rig.newDriver();
    driver.identify(chip);
    driver.program();
    pollAndAskForBothFets(driver);
    assertEquals(Fets.BOTH, chip.fets());

    assertFalse(
        chip.discharge(OVERLOAD_RATIO * rig.limits().overcurrentMv()),
        "the chip must trip above overcurrent-a");
    pollAndAskForBothFets(driver);
    assertTrue(driver.trips().stream().anyMatch(Trip::needsRetry), "trips must tell the trip");
    assertTrue(dischargeIsOff(chip), "only clearTrips may release a trip");

    driver.clearTrips();
    assertTrue(dischargeIsOff(chip), "clearTrips must turn no FET on");
    pollAndAskForBothFets(driver);
    assertEquals(List.of(), driver.trips(), "clearTrips must release the trip");
    assertEquals(Fets.BOTH, chip.fets());
  }

  private static void pollAndAskForBothFets(ChipDriver driver) throws IOException {
    driver.poll();
    driver.setFets(true, true);
  }

  private static boolean dischargeIsOff(ChipUnderTest chip) {
    return chip.fets() == Fets.NONE || chip.fets() == Fets.CHARGE;
  }

  /** No one can switch a silent chip, so its FETs must go off as soon as it answers again. */
  private static void survivesSilence(FetGuardRig rig) throws Exception {
    switchOn(rig);
    rig.chip().setSilent(true);
    assertFalse(rig.sample(), "a silent chip must give no sample");
    rig.chip().setSilent(false);
    // A new wish makes the guard switch at once, and not at its next poll.
    rig.afe().setFets(true, false);
    assertEquals(Fets.NONE, rig.chip().fets(), "the FETs must be off until the next sample");
    sampleUntil(rig, Fets.CHARGE);
  }

  private static void survivesStall(FetGuardRig rig) throws Exception {
    switchOn(rig);
    Waiting.await("the FETs are off", PATIENCE_SECONDS, () -> rig.chip().fets() == Fets.NONE);
    sampleUntil(rig, Fets.BOTH);
  }

  private static void closes(FetGuardRig rig) throws Exception {
    switchOn(rig);
    rig.afe().close();
    assertEquals(Fets.NONE, rig.chip().fets(), "the FETs must be off after closing");
  }

  private static void survivesReset(FetGuardRig rig) throws Exception {
    switchOn(rig);
    List<Object> protection = rig.chip().protection();
    rig.chip().reset();
    rig.sample();
    assertOffOrProtected(rig, protection, "a reset");
    sampleUntil(rig, Fets.BOTH);
    assertOffOrProtected(rig, protection, "a reset");
  }
}
