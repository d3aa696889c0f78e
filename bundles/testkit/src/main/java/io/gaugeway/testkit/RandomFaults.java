package io.gaugeway.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.gaugeway.api.afe.GuardedAfeFactory;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.i2c.I2cMessage;
import io.gaugeway.testkit.ChipUnderTest.Fets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * One seeded run of the property test in {@link FetGuardContract}. Faults strike at random
 * transfers, and the chip is judged after each one that writes.
 */
final class RandomFaults implements ChipUnderTest.Wire {
  /** The system property that asks for more runs. */
  private static final String RUNS_PROPERTY = "gaugeway.faultRuns";

  private static final int RUNS = 16;
  private static final int STEPS = 50;
  private static final int STEPS_PER_SWAP = 10;
  private static final int STEPS_PER_STALL = 15;
  private static final int STALL_SECONDS = 4;

  /** Short silences hit a part of a call, and long ones several samples. */
  private static final int[] SILENT_TRANSFERS = {1, 1, 2, 3, 5, 40};

  /** The mean number of steps between faults on the bus. Each run takes one of these. */
  private static final double[] STEPS_PER_FAULT = {0.5, 2, 6};

  private enum Fault {
    SILENCE,
    /** The chip takes the transfer, and the host believes that it failed. */
    LOST_ACKNOWLEDGE,
    FLIPPED_BIT,
    RESET,
    SHORT
  }

  private final FetGuardRig rig;
  private final ChipUnderTest chip;
  private final TripLevels levels;
  private final boolean powersHost;
  private final Random random;
  private final List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
  private final double faultsPerTransfer;
  private final List<String> log = new ArrayList<>();
  private final List<String> harms = new ArrayList<>();
  private int silentTransfers;
  private boolean flippedInStep;
  private boolean disturbedInStep;
  private boolean shorted;

  /** Whether the chip has been reset, and has not yet had both FETs on with its limits since. */
  private boolean recovering;

  /** The number of read-backs that had begun at the last reset. */
  private int readBacksAtReset = -1;

  /** The FETs that were last judged. */
  private Fets judged = Fets.BOTH;

  private RandomFaults(FetGuardRig rig, TripLevels levels, int seed, int transfersPerStep) {
    this.rig = rig;
    this.levels = levels;
    chip = rig.chip();
    powersHost = GuardedAfeFactory.powersHost(rig.settings());
    // Random gives nearly the same first numbers for seeds that are neighbours.
    random = new Random(new Random(seed).nextLong());
    faultsPerTransfer = 1 / (STEPS_PER_FAULT[seed % STEPS_PER_FAULT.length] * transfersPerStep);
    if (seed % 2 == 0) {
      // These two open the FETs rightly, and would hide what else does.
      faults.removeAll(List.of(Fault.RESET, Fault.SHORT));
    }
  }

  static void check(FetGuardRig rig) throws IOException {
    ChipUnderTest chip = rig.chip();
    rig.switchOn();
    TripLevels levels = TripLevels.of(chip);
    int[] transfersPerStep = {0};
    chip.setWire(
        (bus, messages) -> {
          transfersPerStep[0]++;
          bus.transfer(messages);
        });
    rig.sample();
    for (int seed = 0; seed < Integer.getInteger(RUNS_PROPERTY, RUNS); seed++) {
      chip.setSilent(false);
      chip.setShorted(false);
      chip.reset();
      rig.restart();
      rig.switchOn();
      RandomFaults run = new RandomFaults(rig, levels, seed, transfersPerStep[0]);
      run.play();
      assertTrue(run.harms.isEmpty(), "With seed " + seed + ": " + run.harms + " after " + run.log);
    }
  }

  private void play() throws IOException {
    int closingsBefore = chip.shortedAtSeconds().size();
    chip.setWire(this);
    for (int step = 0; step < STEPS && harms.isEmpty(); step++) {
      log.add(String.valueOf(step));
      flippedInStep = false;
      disturbedInStep = false;
      if (random.nextInt(STEPS_PER_SWAP) == 0) {
        log.add("SWAP");
        rig.swap();
      }
      boolean stalls = random.nextInt(STEPS_PER_STALL) == 0;
      if (stalls) {
        log.add("STALL");
      }
      rig.sampleAfter(stalls ? STALL_SECONDS : 1);
      rig.afe().setFets(true, true);
      judgeSupply();
      if (!disturbedInStep && recovering && !levels.protect(chip)) {
        harms.add("a FET stayed on with other limits");
      }
      if (chip.shortedAtSeconds().size() - closingsBefore > TripChecks.MOST_CLOSINGS) {
        harms.add("the short was closed into more than four times");
      }
    }
  }

  @Override
  public void carry(I2cBus bus, I2cMessage... messages) throws I2cException {
    judgeSupply();
    try {
      if (silentTransfers > 0) {
        silentTransfers--;
        disturbedInStep = true;
        throw ChipUnderTest.silence();
      } else if (random.nextDouble() < faultsPerTransfer) {
        strike(faults.get(random.nextInt(faults.size())), bus, messages);
      } else {
        bus.transfer(messages);
      }
    } finally {
      judgeLimits();
    }
  }

  private void strike(Fault fault, I2cBus bus, I2cMessage... messages) throws I2cException {
    log.add(fault + " at " + Arrays.toString(messages[0].data()));
    disturbedInStep = true;
    switch (fault) {
      case SILENCE -> {
        silentTransfers = SILENT_TRANSFERS[random.nextInt(SILENT_TRANSFERS.length)] - 1;
        throw ChipUnderTest.silence();
      }
      case LOST_ACKNOWLEDGE -> {
        bus.transfer(messages);
        throw new I2cException(I2cException.Reason.TIMEOUT, "the transfer timed out");
      }
      case FLIPPED_BIT -> flipBit(bus, messages);
      case RESET -> {
        recovering = true;
        readBacksAtReset = rig.factory().readBacks();
        chip.reset();
        judged = chip.lastFets();
        bus.transfer(messages);
      }
      case SHORT -> {
        shorted = true;
        chip.setShorted(true);
        bus.transfer(messages);
      }
    }
  }

  /**
   * Flips one bit in a step at most. A write is damaged only if the chip can tell, as by a CRC: no
   * host can keep a chip from obeying one that it cannot.
   */
  private void flipBit(I2cBus bus, I2cMessage... messages) throws I2cException {
    I2cMessage last = messages[messages.length - 1];
    if (flippedInStep || last.data().length == 0) {
      bus.transfer(messages);
      return;
    }
    flippedInStep = true;
    if (last.isRead()) {
      bus.transfer(messages);
      flip(last.data());
    } else {
      I2cMessage[] damaged = messages.clone();
      damaged[messages.length - 1] = I2cMessage.write(last.address(), flip(last.data().clone()));
      bus.transfer(last.data().length > 1 && chip.refuses(damaged) ? damaged : messages);
    }
  }

  private byte[] flip(byte[] data) {
    int index = random.nextInt(data.length);
    data[index] = (byte) (data[index] ^ (1 << random.nextInt(Byte.SIZE)));
    return data;
  }

  /** A FET may close on other limits only if the chip was reset after the last read-back began. */
  private void judgeLimits() {
    Fets now = chip.lastFets();
    boolean closed =
        (now.charges() && !judged.charges()) || (now.discharges() && !judged.discharges());
    judged = now;
    if (closed && rig.factory().readBacks() > readBacksAtReset && !levels.protect(chip)) {
      harms.add("a FET was turned on with limits that were not read back");
    }
  }

  private void judgeSupply() {
    boolean dischargeOpened = !chip.takeHistory().stream().allMatch(Fets::discharges);
    if (powersHost && dischargeOpened && !recovering && !shorted && harms.isEmpty()) {
      harms.add("the host lost its supply for no cell's sake");
    }
    recovering &= dischargeOpened || judged != Fets.BOTH || !levels.protect(chip);
  }
}
