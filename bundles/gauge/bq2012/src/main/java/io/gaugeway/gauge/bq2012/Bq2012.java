package io.gaugeway.gauge.bq2012;

import io.gaugeway.api.Detail;
import io.gaugeway.api.Fault;
import io.gaugeway.api.Led;
import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.Exchange;
import io.gaugeway.api.part.Explanation;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Port;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import io.gaugeway.gauge.firmware.StartingCharge;
import io.gaugeway.gauge.firmware.State;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The gauge as a part: the order of its work, its resets, and its registers (Table 6). */
final class Bq2012 implements Gauge {
  static final Fault DISPLAY_BUTTON = new Fault("display-button", "DISP is pulled low");

  // spotless:off
  static final int FLGS1 = 0x01, TMPGG = 0x02, NACH = 0x03, BATID = 0x04, LMD = 0x05, FLGS2 = 0x06, PPD = 0x07,
      PPU = 0x08, CPI = 0x09, DMF = 0x0a, NACL = 0x17, RST = 0x39;
  // spotless:on

  private final Settings settings;
  private final PartContext context;
  private final Inputs inputs = new Inputs();
  private final Display display = new Display(inputs);
  private final DqPort port = new DqPort(this);
  private final Programming.Level disp;
  private final StartingCharge start;

  /** The pins as they are wired, and as they were read at the last reset. */
  private final Programming wired;

  private Programming pins;
  private Counters counters;
  private ChargeControl charge = new ChargeControl();
  private int batteryId;
  private boolean removed;
  private boolean buttonPressed;

  Bq2012(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    checkCells();
    disp = Programming.Level.valueOf(settings.text("disp").toUpperCase(Locale.ROOT));
    wired = Programming.of(settings, context.cells().rating(), context.afe().senseMilliohms());
    pins = wired;
    counters = new Counters(pins, inputs, context);
    start = new StartingCharge(settings, context);
    if (!Double.isNaN(start.percent())) {
      counters.startInUse(start.percent());
      if (counters.nac >= counters.lmd) {
        charge.skipTopOff();
      }
    }
  }

  @Override
  public void checkFit() {
    checkCells();
    start.warnIfUnknown("bq2012", "charge them fully");
  }

  private void checkCells() {
    String chemistry = context.cells().rating().chemistry();
    if (!chemistry.equals("NiCd") && !chemistry.equals("NiMH")) {
      throw settings.problem(
          "type",
          "a bq2012 gauges NiCd or NiMH cells, not "
              + chemistry
              + ": its thresholds are fixed at about 1 V a cell. Use 'nickel' cells, or the gauge 'estimator' for lithium-ion.");
    }
  }

  @Override
  public void step(Sample sample, AfeControl afe) {
    inputs.take(sample, context.cells().rating().series());
    if (start.meetsUnknownCells()) {
      reset();
    }
    if (removed != inputs.isBatteryRemoved()) {
      removed = !removed;
      if (removed) {
        context.notice("The battery is removed");
      } else {
        reset();
      }
    }
    int lmd = counters.lmd;
    if (!removed) {
      counters.update(pins, sample.seconds());
    }
    charge.update(inputs, counters, pins, sample.seconds());
    display.update();
    if (counters.lmd != lmd) {
      context.saveSoon();
    }
  }

  private void reset() {
    context.notice("Reset");
    pins = wired;
    counters = new Counters(pins, inputs, context);
    charge = new ChargeControl();
  }

  /** Returns a register's byte, or -1 if it cannot be read. */
  int read(int register) {
    return switch (register) {
      case FLGS1 ->
          bit(inputs.isCharging(), 7)
              | bit(counters.replaced, 6)
              | bit(removed, 5)
              | bit(counters.inaccurate, 4)
              | bit(counters.validDischarge, 3)
              | bit(!charge.isAsserted(), 2)
              | bit(counters.edv1, 1)
              | bit(counters.edvf, 0);
      case TMPGG -> (inputs.temperature << 4) | display.sixteenths(counters, pins);
      case NACH -> counters.nac >> 8;
      case NACL -> counters.nac & 0xff;
      case BATID -> batteryId;
      case LMD -> counters.lmd >> 8;
      case FLGS2 ->
          bit(counters.fastCharge, 7) | bit(inputs.isHeavyLoad(), 4) | bit(inputs.isOverload(), 0);
      case PPD -> pins.pulledDown();
      case PPU -> pins.pulledUp();
      case CPI -> counters.cpi;
      case DMF -> inputs.filter;
      default -> -1;
    };
  }

  private static int bit(boolean set, int place) {
    return set ? 1 << place : 0;
  }

  void write(int register, int value) {
    switch (register) {
      case NACH -> counters.nac = (value << 8) | (counters.nac & 0xff);
      case BATID -> batteryId = value;
      case LMD -> counters.lmd = value << 8;
      case DMF -> inputs.filter = value;
      case RST -> {
        if (value == 0x80) {
          reset();
        }
      }
      default -> {}
    }
    charge.update(inputs, counters, pins, 0);
    context.saveSoon();
  }

  @Override
  public Optional<Explanation> explain(Exchange exchange) {
    return Optional.of(Explainer.explain(exchange));
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public List<Led> leds() {
    return display.leds(counters, pins, buttonPressed ? Programming.Level.LOW : disp);
  }

  @Override
  public List<Detail> details() {
    return List.of(
        new Detail("chg_output", "CHG output", charge.output.name().toLowerCase(Locale.ROOT), ""),
        new Detail("empty_output", "EMPTY output", counters.edvf ? "open" : "low", ""));
  }

  @Override
  public void setFault(String name, boolean active) {
    buttonPressed = active;
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    State.save(out, state -> state(state, stateVersion()));
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    State.restore(in, state -> state(state, version));
    start.noteRestored();
    if (!pins.equals(wired)) {
      context.notice("The gauge reads its changed PROG pins at its next reset");
    }
  }

  private void state(State state, int version) {
    pins = new Programming(state.integer(pins.pulledUp()), state.integer(pins.pulledDown()));
    inputs.state(state);
    counters.state(state);
    charge.state(state);
    display.state(state);
    batteryId = state.integer(batteryId);
    removed = state.flag(removed);
    start.state(state, version >= 2);
  }
}
