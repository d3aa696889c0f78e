package io.gaugeway.afe.hardware;

import static java.util.Objects.requireNonNull;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Setting;
import io.gaugeway.api.Source;
import io.gaugeway.api.i2c.I2cAdapters;
import io.gaugeway.api.i2c.I2cBus;
import io.gaugeway.api.i2c.I2cException;
import io.gaugeway.api.part.Afe;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a chip's driver so that its FETs are on only while all is well: its limits have been read
 * back, it converts, and the pack takes samples. On hardware a thread of its own polls the chip and
 * keeps that watch.
 */
public final class GuardedAfe implements Afe {
  public static final Fault SILENT =
      new Fault("afe-silent", "The simulated chip does not answer its driver");

  private static final String SIMULATED = "simulated";
  private static final long POLL_MILLIS = 100;
  private static final double STALL_SECONDS = 3;

  private final Chip chip;
  private final @Nullable SimulatedChip simulation;
  private final I2cAdapters adapters;
  private final Settings settings;
  private final PartContext context;
  private final Thread watch = new Thread(this::watch, "gaugeway-afe");
  private final Thread onExit = new Thread(this::stop, "gaugeway-afe-exit");

  private @Nullable I2cBus bus;
  private boolean programmed;
  private boolean stopped;
  private boolean silent;
  private boolean charge;
  private boolean discharge;
  private int balancing;
  private double sinceConversion;
  private double sinceSample;
  private String toldTrips = "";

  /** Returns the settings that each driver takes, and then its own. */
  public static List<Setting> settings(List<Setting> own) {
    return Stream.concat(
            Stream.of(
                Setting.text(
                        "device",
                        "The I2C adapter; or 'simulated', for the chip's registers on the pack's cell model")
                    .withDefault("/dev/i2c-1"),
                Setting.number("sense-milliohm", "mΩ", 0.1, 1000, "The sense resistor")
                    .asRequired(),
                Setting.number(
                    "overcurrent-a",
                    "A",
                    0.01,
                    2000,
                    "The discharge current at which the chip trips; by default 2.4C"),
                Setting.number(
                    "short-circuit-a",
                    "A",
                    0.01,
                    2000,
                    "The current at which it trips at once; by default 5C"),
                Setting.integer(
                        "retry-s",
                        "s",
                        0,
                        86_400,
                        "How long the FETs stay off after such a trip; 0 for good")
                    .withDefault("30")),
            own.stream())
        .toList();
  }

  public static boolean isSimulated(Settings settings) {
    return settings.text("device").equals(SIMULATED);
  }

  /** Returns the sense voltage at which a current trips. */
  public static double tripMv(Settings settings, String key, double usualCRate, CellsRating cells) {
    return (settings.has(key) ? settings.number(key) : usualCRate * cells.capacityMah() / 1000)
        * settings.number("sense-milliohm");
  }

  public GuardedAfe(
      Chip chip,
      @Nullable SimulatedChip simulation,
      I2cAdapters adapters,
      Settings settings,
      PartContext context) {
    this.chip = chip;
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
      bus = adapters.borrow(settings.text("device"), context.packId());
      program();
    } catch (IOException e) {
      throw settings.problem("device", e.getMessage() + ".");
    }
    watch.setDaemon(true);
    watch.start();
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  private void program() throws IOException {
    if (!programmed) {
      chip.program(requireNonNull(bus));
      programmed = true;
      sinceConversion = 0;
    }
  }

  private void watch() {
    try {
      for (long last = System.nanoTime(); !Thread.interrupted(); ) {
        Thread.sleep(POLL_MILLIS);
        long now = System.nanoTime();
        poll((double) (now - last) / 1e9);
        last = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop();
    }
  }

  private synchronized void poll(double seconds) {
    sinceSample += seconds;
    sinceConversion += seconds;
    try {
      sinceConversion = programmed && chip.poll(seconds) ? 0 : sinceConversion;
    } catch (IOException e) {
      // The next sample meets it too, and reports it.
      context.countBusError(e);
    }
    drive();
  }

  /** Each poll tries again, so a failure here is made good. */
  private void drive() {
    boolean well =
        programmed && !stopped && sinceSample < STALL_SECONDS && sinceConversion < STALL_SECONDS;
    try {
      chip.switchFets(well && charge, well && discharge);
      chip.balance(well ? balancing : 0);
    } catch (IOException e) {
      programmed &= sinceConversion < STALL_SECONDS;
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
      program();
      if (sinceConversion >= STALL_SECONDS) {
        throw new IOException("the chip has stopped converting");
      }
      chip.measure(sample);
      sinceSample = 0;
    } catch (IOException e) {
      programmed = false;
      sample.setMissing(String.valueOf(e.getMessage()));
      drive();
    }
    if (!chip.trips().equals(toldTrips)) {
      toldTrips = chip.trips();
      context.notice(
          toldTrips.isEmpty() ? "The AFE's trip is over" : "The AFE has tripped: " + toldTrips);
    }
  }

  private void simulate(SimulatedChip simulated, double seconds) throws IOException {
    simulated.convert(0);
    program();
    for (int quarter = 0; quarter < 4; quarter++) {
      simulated.convert(seconds / 4);
      poll(seconds / 4);
    }
  }

  @Override
  public double senseMilliohms() {
    return settings.number("sense-milliohm");
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.FETS, Capability.BALANCING);
  }

  @Override
  public synchronized void setFets(boolean charge, boolean discharge) {
    if (charge != this.charge || discharge != this.discharge) {
      this.charge = charge;
      this.discharge = discharge;
      drive();
    }
  }

  @Override
  public synchronized void setBalancing(int cells) {
    balancing = cells;
  }

  @Override
  public synchronized List<Detail> details() {
    return chip.details();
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
      program();
    }
  }

  private synchronized void stop() {
    stopped = true;
    for (int attempt = 0; attempt < 3; attempt++) {
      drive();
    }
  }

  @Override
  public void close() {
    try {
      watch.interrupt();
      watch.join();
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
