package io.gaugeway.api.afe;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The FET guard. It runs a chip's driver so that the FETs are on only while the limits have been
 * read back, the chip converts, and the pack takes samples.
 *
 * <p>On hardware its own thread polls the chip, so that it acts also when the pack hangs. A
 * simulated chip is polled within the pack's step. Each call to the driver holds this object's
 * lock.
 */
final class GuardedAfe implements Afe {
  private static final long POLL_MILLIS = 100;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int SIMULATED_POLLS_PER_SAMPLE = 4;

  /** How long samples or conversions may stay away before the FETs go off. */
  private static final double STALL_SECONDS = 3;

  /** No poll follows the last switch-off, so it is repeated in case a transfer fails. */
  private static final int SWITCH_OFF_ATTEMPTS = 3;

  /** How far the chip has been set up. */
  private enum ChipState {
    /** It has never answered, so nothing is written to it. */
    UNIDENTIFIED,
    /** Its limits are in doubt, so its FETs are held off. */
    UNVERIFIED,
    /** Its limits have been read back. */
    VERIFIED
  }

  private final ChipDriver driver;
  private final @Nullable SimulatedChip simulation;
  private final I2cAdapters adapters;
  private final Settings settings;
  private final PartContext context;
  private final int retrySeconds;
  private final Thread poller = new Thread(this::pollUntilInterrupted, "gaugeway-afe");
  private final Thread onExit = new Thread(this::stop, "gaugeway-afe-exit");

  private @Nullable I2cBus bus;
  private ChipState state = ChipState.UNIDENTIFIED;
  private boolean stopped;
  private boolean silent;
  private boolean chargeWanted;
  private boolean dischargeWanted;
  private int balancingWanted;
  private double secondsSinceConversion;
  private double secondsSinceSample;
  private double secondsTripped;
  private List<Trip> reportedTrips = List.of();

  GuardedAfe(
      ChipDriver driver,
      @Nullable SimulatedChip simulation,
      I2cAdapters adapters,
      Settings settings,
      PartContext context) {
    this.driver = driver;
    retrySeconds = settings.integer(GuardSettings.RETRY);
    this.simulation = simulation;
    this.adapters = adapters;
    this.settings = settings;
    this.context = context;
    bus =
        simulation == null
            ? null
            : messages -> {
              if (silent) {
                throw new I2cException(
                    I2cException.Reason.ADDRESS_NACK, "the chip does not answer");
              }
              I2cBus.play(simulation, messages);
            };
  }

  @Override
  public Source source() {
    return simulation == null ? Source.HARDWARE : Source.SIMULATED;
  }

  @Override
  public synchronized void open() {
    if (simulation != null) {
      return;
    }
    try {
      bus = adapters.borrow(settings.text(GuardSettings.DEVICE), context.packId());
      setUpChip();
    } catch (IOException e) {
      throw settings.problem(GuardSettings.DEVICE, e.getMessage() + ".");
    }
    poller.setDaemon(true);
    poller.start();
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  private void setUpChip() throws IOException {
    if (state != ChipState.VERIFIED) {
      driver.identify(requireNonNull(bus));
      state = ChipState.UNVERIFIED;
      driver.program();
      driver.verifyLimits();
      state = ChipState.VERIFIED;
      secondsSinceConversion = 0;
    }
  }

  /** Holds the FETs off until the next sample has set the chip up again. */
  private void distrustChip() {
    if (state == ChipState.VERIFIED) {
      state = ChipState.UNVERIFIED;
    }
  }

  private void pollUntilInterrupted() {
    try {
      for (long last = System.nanoTime(); !Thread.interrupted(); ) {
        Thread.sleep(POLL_MILLIS);
        long now = System.nanoTime();
        poll((double) (now - last) / NANOS_PER_SECOND);
        last = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop();
    }
  }

  private synchronized void poll(double seconds) {
    secondsSinceSample += seconds;
    secondsSinceConversion += seconds;
    if (state == ChipState.VERIFIED) {
      try {
        if (driver.poll()) {
          secondsSinceConversion = 0;
        }
        retryIfDue(seconds);
      } catch (IOException e) {
        // The next sample meets it too, and reports it.
        context.countBusError(e);
      }
    }
    applyOutputs();
  }

  private void retryIfDue(double seconds) throws IOException {
    List<Trip> trips = driver.trips();
    if (trips.isEmpty() || trips.stream().noneMatch(Trip::needsRetry)) {
      secondsTripped = 0;
      return;
    }
    secondsTripped += seconds;
    if (retrySeconds > 0 && secondsTripped >= retrySeconds) {
      driver.clearTrips();
      secondsTripped = 0;
    }
  }

  /**
   * Writes the wanted FET and balancing state to the chip. The next poll retries a failed write.
   */
  private void applyOutputs() {
    if (state == ChipState.UNIDENTIFIED) {
      return;
    }
    boolean converting = secondsSinceConversion < STALL_SECONDS;
    boolean safe =
        state == ChipState.VERIFIED && !stopped && converting && secondsSinceSample < STALL_SECONDS;
    try {
      driver.setFets(safe && chargeWanted, safe && dischargeWanted);
      driver.setBalancing(safe ? balancingWanted : 0);
    } catch (IOException e) {
      if (!converting) {
        distrustChip();
      }
    }
  }

  @Override
  public synchronized double conduct(double amps) {
    return simulation == null ? amps : simulation.conduct(amps);
  }

  @Override
  public synchronized void measure(Sample sample) {
    try {
      if (simulation != null) {
        simulate(simulation, sample.seconds());
      }
      setUpChip();
      if (secondsSinceConversion >= STALL_SECONDS) {
        throw new IOException("the chip has stopped converting");
      }
      driver.verifyLimits();
      driver.measure(sample);
      secondsSinceSample = 0;
    } catch (IOException e) {
      distrustChip();
      sample.setMissing(String.valueOf(e.getMessage()));
      applyOutputs();
    }
    List<Trip> trips = driver.trips();
    if (!trips.equals(reportedTrips)) {
      reportedTrips = List.copyOf(trips);
      context.notice(
          trips.isEmpty()
              ? "The AFE's trip is over"
              : "The AFE has tripped: " + Trip.describe(trips));
    }
  }

  private void simulate(SimulatedChip simulated, double seconds) throws IOException {
    simulated.convert(0);
    setUpChip();
    for (int i = 0; i < SIMULATED_POLLS_PER_SAMPLE; i++) {
      simulated.convert(seconds / SIMULATED_POLLS_PER_SAMPLE);
      poll(seconds / SIMULATED_POLLS_PER_SAMPLE);
    }
  }

  @Override
  public double senseMilliohms() {
    return settings.number(GuardSettings.SENSE_MILLIOHM);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.FETS, Capability.BALANCING);
  }

  @Override
  public synchronized void setFets(boolean charge, boolean discharge) {
    if (charge != chargeWanted || discharge != dischargeWanted) {
      chargeWanted = charge;
      dischargeWanted = discharge;
      applyOutputs();
    }
  }

  @Override
  public synchronized void setBalancing(int cells) {
    balancingWanted = cells;
  }

  @Override
  public synchronized List<Detail> details() {
    return driver.details();
  }

  @Override
  public synchronized void setFault(String name, boolean active) {
    silent = active;
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public synchronized void save(DataOutput out) throws IOException {
    out.writeBoolean(simulation != null);
    if (simulation != null) {
      simulation.save(out);
    }
  }

  @Override
  public synchronized void restore(int version, DataInput in) throws IOException {
    if (in.readBoolean() && simulation != null) {
      simulation.restore(in);
      setUpChip();
    }
  }

  private synchronized void stop() {
    stopped = true;
    for (int attempt = 0; attempt < SWITCH_OFF_ATTEMPTS; attempt++) {
      applyOutputs();
    }
  }

  @Override
  public void close() {
    try {
      poller.interrupt();
      poller.join();
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
    } catch (IllegalStateException exiting) {
      // The hook is running, and does the same.
    } finally {
      release();
    }
  }

  private synchronized void release() {
    if (bus != null) {
      bus.close();
    }
  }
}
