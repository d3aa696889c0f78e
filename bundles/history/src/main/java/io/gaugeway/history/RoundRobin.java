package io.gaugeway.history;

import java.io.IOException;
import org.rrd4j.DsType;
import org.rrd4j.core.RrdBackend;
import org.rrd4j.core.RrdBackendAnnotation;
import org.rrd4j.core.RrdBackendFactory;
import org.rrd4j.core.RrdByteArrayBackend;
import org.rrd4j.core.RrdDb;
import org.rrd4j.core.RrdDef;

/**
 * One series as an RRD4J database in memory, with an archive for each {@link Tier}. Its time is
 * counted in slots of a minute, which {@link Archive} maps to the time of day.
 */
// RrdDb's builder would make the default backend, whose threads and shutdown hook outlive a bundle.
@SuppressWarnings("deprecation")
final class RoundRobin {
  /** The first slot: a multiple of each step, and so late that no row lies before zero. */
  static final long FIRST_SLOT = 10 * Tier.SIX_HOURS.spanMinutes();

  private static final long SLOT_SECONDS = 60;
  private static final String PATH = "history";

  /** The share of a row that may be unknown: one known minute gives the coarsest row a value. */
  private static final double MOST_UNKNOWN = 0.999;

  private final RrdDb database;

  private RoundRobin(RrdDb database) {
    this.database = database;
  }

  static RoundRobin empty(Series series) throws IOException {
    RrdDef definition = new RrdDef(PATH, FIRST_SLOT * SLOT_SECONDS, SLOT_SECONDS, 2);
    definition.addDatasource(series.key(), DsType.GAUGE, SLOT_SECONDS, Double.NaN, Double.NaN);
    for (Tier tier : Tier.values()) {
      definition.addArchive(series.function, MOST_UNKNOWN, tier.stepMinutes, tier.rows);
    }
    return new RoundRobin(new RrdDb(definition, new InMemory(new byte[0])));
  }

  /** Opens a copy of what {@link #bytes} gave. */
  static RoundRobin copyOf(byte[] bytes) throws IOException {
    return new RoundRobin(new RrdDb(PATH, new InMemory(bytes.clone())));
  }

  byte[] bytes() throws IOException {
    return database.getBytes();
  }

  /** Stores a slot's value. It comes after all slots so far, and those between are unknown. */
  void put(long slot, double value) throws IOException {
    skipTo(slot);
    database.createSample((slot + 1) * SLOT_SECONDS).setValue(0, value).update();
  }

  private void skipTo(long slot) throws IOException {
    if (database.getLastUpdateTime() < slot * SLOT_SECONDS) {
      database.createSample(slot * SLOT_SECONDS).update();
    }
  }

  /** Completes a tier's rows up to a slot that starts a step, and returns them, oldest first. */
  double[] rowsUntil(Tier tier, long slot) throws IOException {
    skipTo(slot);
    return database.getArchive(tier.ordinal()).getRobin(0).getValues();
  }

  @RrdBackendAnnotation(name = "BYTES", shouldValidateHeader = true)
  private static final class InMemory extends RrdBackendFactory {
    private final byte[] bytes;

    InMemory(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    protected RrdBackend open(String path, boolean readOnly) {
      return new Bytes(bytes);
    }

    @Override
    protected boolean exists(String path) {
      return true;
    }
  }

  private static final class Bytes extends RrdByteArrayBackend {
    Bytes(byte[] bytes) {
      super(PATH);
      setBuffer(bytes);
    }
  }
}
