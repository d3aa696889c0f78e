package io.gaugeway.gauge.bq2084;

import io.gaugeway.api.part.AfeControl;
import io.gaugeway.api.part.CellsRating;
import io.gaugeway.api.part.Gauge;
import io.gaugeway.api.part.PartContext;
import io.gaugeway.api.part.Sample;
import io.gaugeway.api.part.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The chip: its flash, its gauging, and its port to a host. */
final class Bq2084 implements Gauge {
  private final Settings settings;
  private final PartContext context;
  private final DataFlash flash = new DataFlash();
  private final FlashOverrides overrides;
  private final Gauging gauging;
  private final HostSettings host;
  private final SmbusPort port;

  Bq2084(Settings settings, PartContext context) {
    this.settings = settings;
    this.context = context;
    checkFit();
    DataFlash programmed = new DataFlash();
    if (settings.text("defaults").equals("matched")) {
      PackMaker.match(programmed, settings, context);
    }
    overrides = new FlashOverrides(settings.group("flash"), programmed);
    flash.write(0, programmed.range(0, DataFlash.SIZE));
    refuse(Option.CEDV, "compensated EDV");
    refuse(Option.IT, "the internal temperature sensor");
    gauging = new Gauging(flash, context);
    if (settings.text("start").equals("in-use")) {
      gauging.startInUse(context.cells().socPercent());
    }
    host = new HostSettings(flash);
    port = new SmbusPort(gauging, host);
  }

  /** These bits change what other flash values mean, so ignoring one would mislead. */
  private void refuse(Option option, String feature) {
    if (flash.isSet(option)) {
      throw settings
          .group("flash")
          .problem(
              FlashOverrides.key(option.parameter),
              feature + " is not modelled. Clear bit " + option.bit + ", " + option + ".");
    }
  }

  @Override
  public void checkFit() {
    context.afe();
    CellsRating cells = context.cells().rating();
    if (!cells.chemistry().equals("LION") || cells.series() < 2 || cells.series() > 4) {
      throw settings.problem(
          "type",
          "a bq2084 gauges 2 to 4 lithium-ion cells in series, not "
              + cells.series()
              + " "
              + cells.chemistry()
              + ". Change the cells.");
    }
  }

  @Override
  public void step(Sample sample) {
    gauging.step(sample);
    host.pass(sample.seconds());
  }

  @Override
  public void drive(AfeControl afe) {
    afe.setFets(gauging.charge.isChargeFetOn(), true);
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public int stateVersion() {
    return 1;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    flash.save(out);
    overrides.save(out);
    gauging.save(out);
    host.save(out);
    port.save(out);
  }

  @Override
  public void restore(int version, DataInput in) throws IOException {
    flash.restore(in);
    overrides.applyChanges(in, flash);
    gauging.restore(in);
    host.restore(in);
    port.restore(in);
  }
}
