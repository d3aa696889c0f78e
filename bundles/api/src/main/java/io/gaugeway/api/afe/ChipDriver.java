package io.gaugeway.api.afe;

import io.gaugeway.api.Detail;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reads and writes the registers of a front-end chip. The FET guard decides when: a driver needs no
 * thread and no timer.
 *
 * <p>The guard makes one call at a time, and none that may use the bus before {@link #identify} has
 * succeeded. Some calls come from the guard's own thread, so use the pack's {@link PartContext}
 * only in {@link #measure} and {@link #look}. The message of an {@link IOException} is shown to the
 * user, so give the cause and how to fix it.
 */
@ConsumerType
public interface ChipDriver {
  /**
   * Makes sure that the chip is the driver's own, reads its factory calibration, FETs and trips,
   * and keeps the bus for the other calls. It changes no register, and sends nothing that could
   * change another chip at that address. The guard calls it again after a failure.
   */
  void identify(I2cBus bus) throws IOException;

  /**
   * Writes the trip limits and starts the converters. It turns no FET on, and leaves on those that
   * are, unless {@link #programmingOpensFets}. The guard skips it if {@link #verifyLimits} passes
   * at once, as after a swap or a restart, so the driver must work without it.
   */
  void program() throws IOException;

  /**
   * Returns whether the chip opens its FETs while it is programmed. If the pack powers the host and
   * its discharge FET is on, the guard then refuses other limits.
   */
  default boolean programmingOpensFets() {
    return false;
  }

  /**
   * Fails unless the chip holds all that {@link #program} writes, its converters' settings too. It
   * changes no register. The guard calls it before each sample, and before and after it turns a FET
   * on.
   *
   * @throws I2cException if a transfer fails, which says nothing of the limits
   * @throws IOException of any other class if they differ, as after a reset
   */
  void verifyLimits() throws IOException;

  /**
   * Reads the chip's trips and FETs, and collects a finished conversion, several times a second.
   *
   * @return whether a conversion has ended since the last poll
   */
  boolean poll() throws IOException;

  /** Fills a sample with the cells' voltages, the mean sense voltage and the temperature. */
  void measure(Sample sample) throws IOException;

  /**
   * As {@link #measure} for a pack that only looks, where no other call but {@link #identify} uses
   * the bus. It reads the FETs and trips too. It changes no FET, limit, balancing or latched flag.
   *
   * @param mayStartConverters whether it may start converters that are off, where that cannot
   *     switch a FET. If it may not and they are off, it fails and says so.
   */
  default void look(Sample sample, boolean mayStartConverters) throws IOException {
    throw new IOException("this front end can be read only while its pack runs");
  }

  /** Returns whether the charge FET was on when it was last read or written. It uses no bus. */
  boolean isChargeFetOn();

  /** Returns whether the discharge FET was on when it was last read or written. It uses no bus. */
  boolean isDischargeFetOn();

  /**
   * Switches the FETs, but leaves off one that a trip has opened. The guard calls it when a FET is
   * not as it should be, and at each poll while the limits are lost.
   */
  void setFets(boolean charge, boolean discharge) throws IOException;

  /** Bleeds the cells whose bits are set, with bit 0 for the bottom one. Repeated at each poll. */
  void setBalancing(int cells) throws IOException;

  /** Returns the trips that were in force when the chip was last read. It uses no bus. */
  List<Trip> trips();

  /**
   * Releases the trips that {@linkplain Trip#needsRetry wait for a retry}. It turns no FET on: the
   * guard does that next, and counts the retries. Neither the driver nor the chip may retry by
   * itself.
   */
  void clearTrips() throws IOException;

  /**
   * Returns whether the chip sees that the load has been taken off. The guard asks at each poll
   * once no retry is left, and then releases the trip. When in doubt, say no.
   */
  default boolean isLoadGone() throws IOException {
    return false;
  }

  /** Returns the FETs' state and the limits as the chip rounds them. It uses no bus. */
  List<Detail> details();
}
