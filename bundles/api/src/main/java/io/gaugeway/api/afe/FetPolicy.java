package io.gaugeway.api.afe;

import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.Sample;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Decides when a chip's FETs are on, as the manual's page on the FET guard states it. It has no
 * thread and no clock: {@link GuardedAfe} calls it under its lock, and tells it the time.
 */
final class FetPolicy {
  /** How long samples or conversions may stay away. One missed sample is well within it. */
  private static final double STALL_SECONDS = 3;

  /** How long samples may stay away while a bundle of the pack is being replaced. */
  private static final double STANDBY_SECONDS = 15;

  /** Setting the chip up and switching it off for good are repeated, in case a transfer fails. */
  private static final int ATTEMPTS = 3;

  /** What is known of the chip. */
  private enum Chip {
    /** It has not been identified, or its limits have not been read. Its FETs are left alone. */
    UNKNOWN,
    /** A refused successor has had it. Its FETs may be opened, but not closed. */
    IN_DOUBT,
    /** It was seen not to hold its limits, so both FETs are held off. */
    UNPROTECTED,
    /** Its limits have been read back. */
    VERIFIED
  }

  /** Whether the pack is there to take samples. */
  private enum Host {
    RUNNING,
    STANDING_BY,
    GONE
  }

  final TripRetries retries;
  private final ChipDriver driver;
  private final boolean powersHost;
  private Chip chip = Chip.UNKNOWN;
  private Host host = Host.RUNNING;

  /** Whether the gauge has had a sample of these cells, on which its wishes can rest. */
  private boolean sampled;

  /** Whether a FET was written after the limits were last read back. */
  private boolean mustVerify;

  /** Whether the discharge FET may have been on since the last trip that was counted. */
  private boolean dischargeExposed;

  private boolean releaseWanted;

  // What was last written. A chip may close a FET some time after that, so one that reads off can
  // still need to be switched off.
  private boolean chargeReleased;
  private boolean dischargeReleased;

  private boolean chargeWanted;
  private boolean dischargeWanted;
  private int balancingWanted;
  private double secondsSinceSample;

  /** Counts only polls that the chip has answered. */
  private double secondsSinceConversion;

  /** Whether the conversions have stopped. Programming does not end that: only a new one does. */
  private boolean frozen;

  FetPolicy(ChipDriver driver, int retrySeconds, boolean powersHost) {
    this.driver = driver;
    this.powersHost = powersHost;
    retries = new TripRetries(retrySeconds);
  }

  /** Identifies the chip and gives it its limits, unless it has them. Its FETs stay as they are. */
  void setUp(I2cBus bus) throws IOException {
    for (int attempt = 1; chip != Chip.VERIFIED; attempt++) {
      try {
        identify(bus);
        programUnlessVerified();
      } catch (I2cException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Tries twice, since one damaged answer does not show that the chip is another. */
  void identify(I2cBus bus) throws IOException {
    try {
      driver.identify(bus);
    } catch (IOException e) {
      driver.identify(bus);
    }
  }

  private void programUnlessVerified() throws IOException {
    boolean first = chip != Chip.UNPROTECTED;
    if (secondsSinceConversion >= STALL_SECONDS || !holdsLimits()) {
      if (first && powersHost && driver.isDischargeFetOn() && driver.programmingOpensFets()) {
        throw new IOException(
            "the chip has other limits, and opens its FETs while it takes new ones, which would cut"
                + " this machine's supply. Feed the machine from elsewhere, and run once without"
                + " powers-host");
      }
      // Other limits behind a closed FET come from an edit, and not from a reset.
      dischargeExposed &= !driver.isDischargeFetOn();
      loseProtection();
      driver.program();
      verifyLimits();
    }
    if (!sampled) {
      chargeWanted = driver.isChargeFetOn();
      dischargeWanted = driver.isDischargeFetOn();
      // A host that was killed may have left it on.
      driver.setBalancing(0);
    }
    dischargeExposed |= driver.isDischargeFetOn();
    chip = Chip.VERIFIED;
    mustVerify = false;
    secondsSinceConversion = 0;
  }

  /** A short circuit can reset the chip, which then forgets the trip. So this uses up a retry. */
  private void loseProtection() {
    chip = Chip.UNPROTECTED;
    if (dischargeExposed) {
      dischargeExposed = false;
      retries.lostProtection();
    }
  }

  /** Reads limits that differ a second time, since a bus without a CRC can flip a bit. */
  private void verifyLimits() throws IOException {
    try {
      driver.verifyLimits();
    } catch (I2cException e) {
      throw e;
    } catch (IOException e) {
      driver.verifyLimits();
    }
  }

  /** Reads the limits back. A transfer that fails says nothing of them, and is thrown on. */
  private boolean holdsLimits() throws I2cException {
    try {
      verifyLimits();
      mustVerify = false;
      return true;
    } catch (I2cException e) {
      throw e;
    } catch (IOException e) {
      return false;
    }
  }

  /** Lets time pass, reads the chip's trips, and opens what must be open. */
  void poll(double seconds) throws IOException {
    secondsSinceSample += seconds;
    boolean released = false;
    try {
      if (chip == Chip.VERIFIED) {
        secondsSinceConversion = readChip() ? 0 : secondsSinceConversion + seconds;
        retries.update(driver.trips(), seconds);
        dischargeExposed &= !retries.holdsDischarge();
        if (secondsSinceConversion >= STALL_SECONDS) {
          frozen = true;
          loseProtection();
        }
        released = releaseIfDue();
      }
    } finally {
      applyOutputs(released);
    }
  }

  /** Polls, and does so again if the answer is news, since a bus without a CRC can flip a bit. */
  private boolean readChip() throws IOException {
    boolean chargeWasOn = driver.isChargeFetOn();
    boolean dischargeWasOn = driver.isDischargeFetOn();
    boolean converted = driver.poll();
    if (chargeWasOn != driver.isChargeFetOn()
        || dischargeWasOn != driver.isDischargeFetOn()
        || retries.isNews(driver.trips())) {
      converted |= driver.poll();
    }
    frozen &= !converted;
    return converted;
  }

  private boolean releaseIfDue() throws IOException {
    if (!retries.isHolding() || secondsSinceSample >= STALL_SECONDS) {
      releaseWanted &= retries.isHolding();
      return false;
    }
    if (releaseWanted || (retries.waitsForLoadToGo() && isLoadGone())) {
      driver.clearTrips();
      retries.released();
      releaseWanted = false;
      return true;
    }
    if (retries.isRetryDue()) {
      // Counted first: a write that seems to fail may have reached the chip.
      retries.retried();
      driver.clearTrips();
      return true;
    }
    return false;
  }

  /** Asks twice, since one flipped bit would give a lasting short circuit all its retries again. */
  private boolean isLoadGone() throws IOException {
    boolean seemsGone = driver.isLoadGone();
    return seemsGone && driver.isLoadGone();
  }

  /** Fills a sample, after setting the chip up again if it has lost its limits. */
  void measure(I2cBus bus, Sample sample) throws IOException {
    try {
      if (chip == Chip.VERIFIED && !holdsLimits()) {
        loseProtection();
      }
      setUp(bus);
      if (frozen && !readChip()) {
        throw new IOException(
            "the front end has stopped converting, so its values are old. Check its supply");
      }
      driver.measure(sample);
      sampled = true;
      secondsSinceSample = 0;
      host = host == Host.STANDING_BY ? Host.RUNNING : host;
    } finally {
      applyOutputs(true);
    }
  }

  void setFets(boolean charge, boolean discharge) {
    // A gauge that has seen nothing has no reason to close a FET, nor to cut its own supply.
    boolean nextCharge = charge && (sampled || chargeWanted);
    boolean nextDischarge = sampled ? discharge : dischargeWanted && (discharge || powersHost);
    if (nextCharge != chargeWanted || nextDischarge != dischargeWanted) {
      chargeWanted = nextCharge;
      dischargeWanted = nextDischarge;
      applyOutputs(true);
    }
  }

  void setBalancing(int cells) {
    balancingWanted = cells;
  }

  /** Ends a trip's wait or lock at the next poll. */
  void release() {
    releaseWanted = true;
  }

  void standBy() {
    host = host == Host.RUNNING ? Host.STANDING_BY : host;
  }

  /** Leaves the chip as it should be with no host. */
  void stop() {
    host = Host.GONE;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      applyOutputs(false);
    }
  }

  /**
   * Writes the FETs and the balancing, and returns even if that fails: the next poll tries again.
   *
   * @param mayClose whether a FET may be turned on. That takes two read-backs, so a poll does not.
   */
  private void applyOutputs(boolean mayClose) {
    if (chip == Chip.UNKNOWN) {
      return;
    }
    try {
      switchFets(mayClose);
      boolean watched = chip == Chip.VERIFIED && !frozen && host == Host.RUNNING;
      driver.setBalancing(watched && secondsSinceSample < STALL_SECONDS ? balancingWanted : 0);
    } catch (IOException e) {
      // The next sample meets it too, and reports it.
    }
  }

  private void switchFets(boolean mayClose) throws IOException {
    boolean attended =
        host != Host.GONE
            && secondsSinceSample < (host == Host.STANDING_BY ? STANDBY_SECONDS : STALL_SECONDS);
    boolean chargeOn = driver.isChargeFetOn();
    boolean dischargeOn = driver.isDischargeFetOn();
    boolean closable = mayClose && attended && sampled && !frozen && chip == Chip.VERIFIED;
    boolean mayCharge = chargeWanted && attended && !retries.holdsCharge();
    boolean mayDischarge = dischargeWanted && (attended || powersHost) && !retries.holdsDischarge();
    boolean charge = mayCharge && (chargeOn || closable);
    boolean discharge = mayDischarge && (dischargeOn || closable);
    boolean revoked = (chargeReleased && !mayCharge) || (dischargeReleased && !mayDischarge);
    if (chip != Chip.UNPROTECTED && (revoked || charge != chargeOn || discharge != dischargeOn)) {
      // A chip that feeds the host must stay free to end its own trip, since no host may be left.
      discharge |=
          powersHost
              && mayDischarge
              && dischargeReleased
              && chip == Chip.VERIFIED
              && !driver.trips().isEmpty();
      if (((charge && !chargeOn) || (discharge && !dischargeOn)) && !holdsLimits()) {
        loseProtection();
      } else {
        // The chip may have been reset just before this write.
        mustVerify = charge || discharge;
        dischargeExposed |= discharge;
        chargeReleased |= charge;
        dischargeReleased |= discharge;
        driver.setFets(charge, discharge);
        chargeReleased = charge;
        dischargeReleased = discharge;
      }
    }
    if (chip == Chip.VERIFIED && mustVerify && !holdsLimits()) {
      loseProtection();
    }
    if (chip == Chip.UNPROTECTED) {
      driver.setFets(false, false);
    }
  }

  /** Goes on as the guard before it would have, on the same chip. Comes before {@link #setUp}. */
  void copyFrom(FetPolicy other) {
    retries.copyFrom(other.retries);
    releaseWanted |= other.releaseWanted;
    dischargeExposed = other.dischargeExposed;
    sampled = other.sampled;
    frozen = other.frozen;
    chargeReleased = other.chargeReleased;
    dischargeReleased = other.dischargeReleased;
    chargeWanted = other.chargeWanted;
    dischargeWanted = other.dischargeWanted;
    balancingWanted = other.balancingWanted;
  }

  /** Says that another guard has had the chip, so that it is read anew. */
  void forgetChip() {
    chip = chip == Chip.VERIFIED ? Chip.IN_DOUBT : chip;
  }

  /** Writes what a simulation needs to go on exactly. Real cells are always judged anew. */
  void saveWishes(DataOutput out) throws IOException {
    out.writeBoolean(releaseWanted);
    out.writeBoolean(dischargeExposed);
    out.writeBoolean(sampled);
    out.writeBoolean(chargeWanted);
    out.writeBoolean(dischargeWanted);
    out.writeInt(balancingWanted);
    out.writeDouble(secondsSinceSample);
  }

  void restoreWishes(DataInput in) throws IOException {
    releaseWanted |= in.readBoolean();
    dischargeExposed = in.readBoolean();
    sampled = in.readBoolean();
    chargeWanted = in.readBoolean();
    dischargeWanted = in.readBoolean();
    balancingWanted = in.readInt();
    secondsSinceSample = in.readDouble();
  }
}
