package io.gaugeway.testkit;

import static io.gaugeway.testkit.FetGuardRig.ON_ADAPTER;
import static io.gaugeway.testkit.FetGuardRig.POWERS_HOST;

import io.gaugeway.api.PackDefinition;
import io.gaugeway.api.afe.GuardedAfeFactory;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * What a chip's driver must do for the FET guard to keep its cells safe, as tests. They run the
 * driver with its own simulation behind the bus, and judge by the current that the simulated FETs
 * pass.
 */
public final class FetGuardContract {
  private static final String RETRY = "afe.retry-s=" + TripChecks.RETRY_SECONDS;

  private final TestKit kit;
  private final PackDefinition pack;

  private FetGuardContract(TestKit kit, PackDefinition pack) {
    this.kit = kit;
    this.pack = pack.with("afe.powers-host=false");
  }

  /**
   * Returns the tests, for a {@code @TestFactory} method. None waits in real time.
   *
   * @param kit from {@link HardwareAfeKit#start}
   * @param pack from {@link HardwareAfeKit#pack}. Its front end comes from a {@link
   *     GuardedAfeFactory} that has a simulation, with an overcurrent limit within the chip's
   *     range.
   */
  public static Stream<DynamicTest> tests(TestKit kit, PackDefinition pack) {
    return new FetGuardContract(kit, pack).tests();
  }

  private Stream<DynamicTest> tests() {
    return Stream.of(
        test("identifying the chip changes nothing", StartChecks::identifies),
        test("nothing is written to a stranger", StartChecks::sparesStrangers, ON_ADAPTER),
        test("a FET is on only when asked for", StartChecks::obeys, ON_ADAPTER),
        test("no FET is on if a limit was not written", StartChecks::readsBack),
        test("the limits are written again after a reset", StartChecks::survivesReset),
        test("a dead host's balancing is cleared at start", StartChecks::clearsBalancing),
        test("looking and probing switch nothing", StartChecks::looks),
        test("a trip holds until the guard retries", TripChecks::holdsTrip),
        test("a short is retried three times, and then locked", TripChecks::locks, RETRY),
        test("a short that resets the chip is locked too", TripChecks::locksAfterResets, RETRY),
        test("a trip shows in the reading", TripChecks::showsInReading, RETRY),
        test("one missed sample changes nothing", HostChecks::missesOneSample),
        test("a pause of the JVM changes nothing", TimingChecks::pauses, ON_ADAPTER),
        test("with powers-host a pause spares it", TimingChecks::pauses, ON_ADAPTER, POWERS_HOST),
        test("frozen values are no samples", TimingChecks::freezes, RETRY),
        test("a FET that has yet to close is revoked", TimingChecks::revokes),
        test(
            "a FET is revoked during the chip's own trip",
            TimingChecks::revokesInTrip,
            POWERS_HOST),
        test(
            "with powers-host the chip may end its own trip",
            TimingChecks::leavesReleased,
            ON_ADAPTER,
            POWERS_HOST),
        test(
            "a FET is revoked after a swap in a trip",
            TimingChecks::revokesAfterSwap,
            ON_ADAPTER,
            POWERS_HOST),
        test("the FETs are off after a silence", HostChecks::survivesSilence),
        test("the FETs are off while samples stall", HostChecks::stalls),
        test("with powers-host a stall spares the discharge", HostChecks::stalls, POWERS_HOST),
        test("the FETs are off if a bundle stays away", HostChecks::losesBundle),
        test("with powers-host a lost bundle spares it", HostChecks::losesBundle, POWERS_HOST),
        test("the FETs are off after closing", HostChecks::closes, ON_ADAPTER),
        test("with powers-host a restart spares it", HostChecks::restarts, ON_ADAPTER, POWERS_HOST),
        test("a swap keeps the FETs in a simulation", this::swaps),
        test("a swap keeps the FETs on hardware", this::swaps, ON_ADAPTER),
        test(
            "with powers-host new limits keep the FETs",
            HostChecks::changesLimits,
            ON_ADAPTER,
            POWERS_HOST),
        test("random faults do no harm", RandomFaults::check, RETRY),
        test("with powers-host random faults spare it", RandomFaults::check, RETRY, POWERS_HOST));
  }

  private void swaps(FetGuardRig rig) {
    HostChecks.swaps(kit, rig);
  }

  private DynamicTest test(String name, ThrowingConsumer<FetGuardRig> body, String... changes) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          try (FetGuardRig rig = new FetGuardRig(kit, pack, changes)) {
            body.accept(rig);
          }
        });
  }
}
