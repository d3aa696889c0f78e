package io.gaugeway.api.afe;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Access;
import io.gaugeway.api.Detail;
import io.gaugeway.api.Flag;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.Part;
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
 * The FET guard as a part: it connects a {@link FetPolicy} to the pack, the bus and the clock.
 *
 * <p>On hardware its own thread polls the chip, so that it acts also when the pack hangs. A
 * simulated chip is polled within the pack's step. Each call to the driver holds this object's
 * lock.
 */
final class GuardedAfe implements Afe {
  private static final long POLL_MILLIS = 100;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int SIMULATED_POLLS_PER_SAMPLE = 4;

  /** A longer gap between polls was a pause of the whole JVM, in which the pack had no chance. */
  private static final double LONGEST_POLL_SECONDS = 0.5;

  /** See {@link GuardedAfeFactory#sleepBetweenPolls}. */
  interface Clock {
    long nanosAfterSleeping(long millis) throws InterruptedException;
  }

  private final ChipDriver driver;
  private final FetPolicy policy;
  private final @Nullable SimulatedChip simulation;
  private final I2cAdapters adapters;
  private final Clock clock;
  private final Settings settings;
  private final PartContext context;
  private final Access access;
  private final Thread poller = new Thread(this::pollUntilInterrupted, "gaugeway-afe");
  private final Thread onExit = new Thread(this::stop, "gaugeway-afe-exit");

  private @Nullable I2cBus bus;
  private boolean silent;
  private List<String> reportedFlags = List.of();

  // During a swap two guards are open. The older one leaves the chip alone while it has a
  // successor.
  private volatile @Nullable GuardedAfe predecessor;
  private volatile @Nullable GuardedAfe successor;

  GuardedAfe(
      ChipDriver driver,
      @Nullable SimulatedChip simulation,
      I2cAdapters adapters,
      Clock clock,
      Settings settings,
      PartContext context) {
    this.driver = driver;
    this.simulation = simulation;
    this.adapters = adapters;
    this.clock = clock;
    this.settings = settings;
    this.context = context;
    policy =
        new FetPolicy(
            driver, settings.integer(GuardSettings.RETRY), GuardedAfeFactory.powersHost(settings));
    access = simulation != null && context.access() == Access.LOOK ? Access.RUN : context.access();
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
  public void follow(Part older) {
    if (simulation == null && older instanceof GuardedAfe guard && guard.simulation == null) {
      predecessor = guard;
    }
  }

  @Override
  public synchronized void open() {
    if (simulation != null) {
      return;
    }
    try {
      OwnedBus owned =
          new OwnedBus(adapters, settings.text(GuardSettings.DEVICE), context.packId());
      bus = owned;
      if (access != Access.RUN) {
        policy.identify(owned);
        return;
      }
      takeOverIfSameChip(owned);
      policy.setUp(owned);
    } catch (IOException e) {
      throw settings.problem(GuardSettings.DEVICE, e.getMessage() + ".");
    }
    poller.setDaemon(true);
    // Else it would keep the driver's bundle alive.
    poller.setContextClassLoader(GuardedAfe.class.getClassLoader());
    poller.start();
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  private void takeOverIfSameChip(OwnedBus owned) throws IOException {
    GuardedAfe older = predecessor;
    if (older == null) {
      return;
    }
    synchronized (older) {
      older.successor = this;
    }
    policy.identify(owned);
    synchronized (older) {
      if (older.bus instanceof OwnedBus other && owned.reachesSameChipAs(other)) {
        policy.copyFrom(older.policy);
        reportedFlags = older.reportedFlags;
      } else {
        older.successor = null;
        predecessor = null;
      }
    }
  }

  @Override
  public synchronized boolean standBy() {
    policy.standBy();
    return poller.isAlive();
  }

  private void pollUntilInterrupted() {
    try {
      for (long last = clock.nanosAfterSleeping(0); !Thread.interrupted(); ) {
        long now = clock.nanosAfterSleeping(POLL_MILLIS);
        poll(Math.min(LONGEST_POLL_SECONDS, (double) (now - last) / NANOS_PER_SECOND));
        last = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop();
    }
  }

  private synchronized void poll(double seconds) {
    try {
      if (successor == null) {
        policy.poll(seconds);
      }
    } catch (IOException e) {
      // The next sample meets it too, and reports it.
      context.countBusError(e);
    }
  }

  @Override
  public synchronized double conduct(double amps) {
    return simulation == null ? amps : simulation.conduct(amps);
  }

  @Override
  public synchronized void measure(Sample sample) {
    I2cBus open = requireNonNull(bus);
    try {
      if (access == Access.RUN) {
        simulatePolls(sample.seconds());
        policy.measure(open, sample);
      } else {
        look(open, sample);
      }
    } catch (IOException e) {
      sample.setMissing(String.valueOf(e.getMessage()));
    }
    reportTrips();
  }

  private void look(I2cBus open, Sample sample) throws IOException {
    if (simulation != null) {
      simulation.convert(sample.seconds());
      driver.identify(open);
    }
    driver.look(sample, access == Access.PROBE);
  }

  private void simulatePolls(double seconds) {
    if (simulation == null) {
      return;
    }
    simulation.convert(0);
    trySetUp();
    for (int i = 0; i < SIMULATED_POLLS_PER_SAMPLE; i++) {
      simulation.convert(seconds / SIMULATED_POLLS_PER_SAMPLE);
      poll(seconds / SIMULATED_POLLS_PER_SAMPLE);
    }
  }

  private void reportTrips() {
    List<String> flags = flagsSet();
    if (flags.equals(reportedFlags)) {
      return;
    }
    reportedFlags = flags;
    // Else a host that the trip resets would begin its retries anew.
    context.saveSoon();
    if (flags.isEmpty()) {
      context.notice("The AFE's trip is over");
    } else if (policy.retries.isLocked()) {
      context.notice(
          "The AFE's trip is locked, with no retry left. Remove its cause, or change afe."
              + GuardSettings.CLEAR_TRIP);
    } else if (!driver.trips().isEmpty()) {
      context.notice("The AFE has tripped: " + Trip.describe(driver.trips()));
    } else if (policy.retries.isHolding()) {
      context.notice("The AFE has tripped: it has been reset, or has stopped converting");
    }
  }

  @Override
  public List<Flag> flags() {
    return TripFlags.ALL;
  }

  @Override
  public synchronized List<String> flagsSet() {
    return TripFlags.set(driver.trips(), policy.retries);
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
    if (access == Access.RUN) {
      policy.setFets(charge, discharge);
    }
  }

  @Override
  public synchronized void setBalancing(int cells) {
    policy.setBalancing(cells);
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
    return 2;
  }

  @Override
  public synchronized void save(DataOutput out) throws IOException {
    policy.retries.save(out);
    out.writeInt(settings.integer(GuardSettings.CLEAR_TRIP));
    out.writeBoolean(simulation != null);
    if (simulation != null) {
      policy.saveWishes(out);
      simulation.save(out);
    }
  }

  @Override
  public synchronized void restore(int version, DataInput in) throws IOException {
    if (version > 1) {
      policy.retries.restore(in);
      if (in.readInt() != settings.integer(GuardSettings.CLEAR_TRIP)) {
        policy.release();
      }
    }
    boolean wasSimulated = in.readBoolean();
    if (wasSimulated != (simulation != null)) {
      // A simulation's trip is none of the real chip's.
      policy.retries.copyFrom(new TripRetries(0));
    } else if (simulation != null) {
      if (version > 1) {
        policy.restoreWishes(in);
      }
      simulation.restore(in);
      trySetUp();
    }
    reportedFlags = flagsSet();
  }

  private void trySetUp() {
    try {
      if (access == Access.RUN) {
        policy.setUp(requireNonNull(bus));
      }
    } catch (IOException e) {
      // The next sample tries again, and reports it.
    }
  }

  private synchronized void stop() {
    if (successor == null && predecessor == null) {
      policy.stop();
    }
  }

  @Override
  public void close() {
    try {
      if (poller.isAlive()) {
        poller.interrupt();
        poller.join();
      }
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IllegalStateException exiting) {
      // The hook is running, and does the same.
    } finally {
      leaveChip();
    }
  }

  private synchronized void leaveChip() {
    GuardedAfe older = predecessor;
    GuardedAfe newer = successor;
    if (newer != null) {
      newer.predecessor = null;
    } else if (older != null) {
      older.takeBack();
    } else if (simulation == null) {
      policy.stop();
    }
    if (bus != null) {
      bus.close();
    }
  }

  /** The swap was refused, and the chip may have the other guard's limits. */
  private synchronized void takeBack() {
    if (successor == null) {
      return;
    }
    successor = null;
    policy.forgetChip();
    trySetUp();
  }
}
