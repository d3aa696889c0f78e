package io.gaugeway.gauge.estimator;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Source;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.estimator.protection.Alarm;
import io.gaugeway.gauge.estimator.protection.Protection;
import io.gaugeway.gauge.firmware.State;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The gauge as a part: what it is told at the start, what it has missed, and its saved state. */
final class Estimator implements Gauge {
  /** The value of {@code cells.soc} where a pack file has none. */
  private static final double DEFAULT_SOC_PERCENT = 100;

  /** After a longer time without samples, the count is in doubt. */
  private static final double LONGEST_GAP_SECONDS = 30;

  private final Settings settings;
  private @Nullable Explainer explainer;
  private final PartContext context;
  private final Measurement measurement;
  private final HostSettings host;
  private final SbsWords words;
  private final SmbusPort port;
  private final Broadcasts broadcasts;
  private Gauging gauging;
  private Scale scale;

  /** Where the samples came from that the estimate rests on. */
  private Source source;

  /** The pack's clock at the last sample that showed the cells. */
  private long seenAtSeconds;

  private boolean powered = true;
  private boolean partsMayHaveChanged;

  Estimator(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    CellDesign design = CellDesign.of(settings, context);
    measurement = new Measurement(design.rating().series());
    source = context.afe().source();
    seenAtSeconds = context.timeSeconds();
    gauging = start(design);
    scale = Scale.of(settings, design.rating(), context.afe());
    host = new HostSettings(design.rating().capacityMah());
    words = new SbsWords(this, measurement, host);
    port = new SmbusPort(this, words);
    broadcasts = new Broadcasts(context, host, words);
  }

  private Gauging start(CellDesign design) {
    Gauging fresh = new Gauging(design, settings, context, measurement);
    double socPercent = context.cells().socPercent();
    boolean told =
        switch (context.afe().source()) {
          case SIMULATED -> true;
          // The default says nothing of a log. Any other value is the user's word on its start.
          case REPLAYED -> socPercent != DEFAULT_SOC_PERCENT;
          case HARDWARE -> false;
        };
    if (told && settings.text("start").equals("in-use")) {
      fresh.charge.startAt(socPercent);
    }
    return fresh;
  }

  @Override
  public void checkFit() {
    context.thermistor();
    CellDesign design = CellDesign.of(settings, context);
    if (design.rating().series() != measurement.cellMv.length) {
      throw settings.problem(
          "type", "the number of cells cannot change while the gauge runs. Restart the pack.");
    }
    if (!design.equals(gauging.design)) {
      // Refuses the new cells if the limits in the settings do not suit them.
      Protection unused = new Protection(settings, context);
    }
    // The change may yet be refused, so it is followed only at the next drive().
    partsMayHaveChanged = true;
  }

  @Override
  public void step(Sample sample, AfeControl afe) {
    powered = sample.isPowered();
    if (!powered) {
      return;
    }
    double seconds = sample.seconds();
    measurement.take(sample, context.afe().senseMilliohms(), context.thermistor());
    if (measurement.showsCells()) {
      allowForWhatWasMissed(seconds);
    }
    gauging.step(seconds);
    host.step(seconds);
    broadcasts.step(seconds);
  }

  private void allowForWhatWasMissed(double seconds) {
    Source now = context.afe().source();
    double gapSeconds = Math.max(seconds, (double) (context.timeSeconds() - seenAtSeconds));
    if (source == Source.SIMULATED && now == Source.HARDWARE) {
      // Nothing that it has learned of simulated cells holds for real ones.
      gauging = start(gauging.design);
    } else if (source == Source.REPLAYED && now == Source.HARDWARE) {
      gauging.charge.forgetCharge();
    } else if (now != source || gapSeconds > LONGEST_GAP_SECONDS) {
      gauging.charge.doubt();
    }
    source = now;
    seenAtSeconds = context.timeSeconds();
  }

  @Override
  public void drive(AfeControl afe) {
    if (partsMayHaveChanged) {
      partsMayHaveChanged = false;
      followParts();
    }
    if (powered) {
      gauging.protection.drive(afe);
    }
  }

  private void followParts() {
    CellDesign design = CellDesign.of(settings, context);
    if (!design.equals(gauging.design)) {
      context.notice("The cells are of another kind now, so the gauge starts anew");
      gauging = start(design);
      host.reset(design.rating().capacityMah());
      if (measurement.isTaken()) {
        gauging.step(0);
      }
    }
    scale = Scale.of(settings, design.rating(), context.afe());
  }

  Gauging gauging() {
    return gauging;
  }

  Scale scale() {
    return scale;
  }

  boolean isPowered() {
    return powered;
  }

  @Override
  public Optional<Explanation> explain(Exchange exchange) {
    explainer = explainer == null ? new Explainer(this, host) : explainer;
    return explainer.explain(exchange);
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public List<Detail> details() {
    StringJoiner alarms = new StringJoiner(", ").setEmptyValue("none");
    for (Alarm alarm : Alarm.values()) {
      if (gauging.has(alarm)) {
        alarms.add(alarm.name());
      }
    }
    return List.of(
        new Detail("protection", "Protection", alarms.toString(), ""),
        new Detail(
            "current_offset_ma",
            "Learned current offset",
            Math.round(gauging.charge.offsetAmps() * 1000),
            "mA"),
        new Detail(
            "resistance_percent",
            "Resistance, of a new cell's",
            Math.round(gauging.charge.resistancePercent()),
            "%"));
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    gauging.design.save(out);
    out.writeUTF(source.name());
    out.writeLong(seenAtSeconds);
    State.save(out, state -> state(state, stateVersion()));
    gauging.charge.save(out);
    gauging.protection.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    boolean sameModel = gauging.design.checkSaved(in);
    try {
      source = Source.valueOf(in.readUTF());
    } catch (IllegalArgumentException e) {
      throw new IOException("it is damaged", e);
    }
    seenAtSeconds = in.readLong();
    State.restore(in, state -> state(state, version));
    gauging.charge.restore(in);
    // Real cells go on while no program watches them. Simulated ones stand still.
    boolean outdated = context.isResuming() && context.afe().source() == Source.HARDWARE;
    gauging.protection.restore(in, outdated);
    if (outdated || !sameModel) {
      gauging.charge.doubt();
    }
  }

  private void state(State state, int version) {
    powered = state.flag(powered);
    measurement.state(state, version);
    gauging.state(state);
    host.state(state);
    port.state(state);
    broadcasts.state(state);
  }
}
