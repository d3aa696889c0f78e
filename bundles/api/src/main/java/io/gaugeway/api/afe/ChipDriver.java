package io.gaugeway.api.afe;

import io.gaugeway.api.Detail;
import io.gaugeway.api.i2c.I2cBus;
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
 * only in {@link #measure}. The message of an {@link IOException} is shown to the user, so give the
 * cause and how to fix it.
 */
@ConsumerType
public interface ChipDriver {
  /**
   * Finds the chip, reads its factory calibration, and keeps the bus for the other calls. It
   * changes no register. The guard calls it again after a failure.
   */
  void identify(I2cBus bus) throws IOException;

  /** Writes the trip limits and starts the converters. It turns no FET on. */
  void program() throws IOException;

  /**
   * Reads back each limit, and fails unless the chip holds what {@link #program} writes. It changes
   * no register. The guard calls it after programming and before each sample.
   */
  void verifyLimits() throws IOException;

  /**
   * Reads the chip's trips and collects a finished conversion, several times a second.
   *
   * @return whether a conversion has ended since the last poll
   */
  boolean poll() throws IOException;

  /** Fills a sample with the cells' voltages, the mean sense voltage and the temperature. */
  void measure(Sample sample) throws IOException;

  /**
   * Switches the FETs, but leaves off one that a trip has opened. The guard repeats the call at
   * each poll, also when it wants both off because the limits are lost.
   */
  void setFets(boolean charge, boolean discharge) throws IOException;

  /** Bleeds the cells whose bits are set, with bit 0 for the bottom one. Repeated at each poll. */
  void setBalancing(int cells) throws IOException;

  /** Returns the trips that were in force when the chip was last read. It uses no bus. */
  List<Trip> trips();

  /**
   * Releases the trips that {@linkplain Trip#needsRetry wait for a retry}. It turns no FET on: the
   * guard does that next.
   */
  void clearTrips() throws IOException;

  /** Returns the FETs' state and the limits as the chip rounds them. It uses no bus. */
  List<Detail> details();
}
